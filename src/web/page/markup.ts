interface MarkupPolicy {
  createHTML(markup: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: MarkupPolicy): MarkupPolicy } | undefined;

const unchanged: MarkupPolicy = { createHTML: (markup) => markup };
const policy = typeof trustedTypes === 'undefined' ? unchanged : trustedTypes.createPolicy('tree', unchanged);

/** The only way from text to markup that the page's policy leaves open. It is for what `drawSvg` and `drawChart` give. */
export function svgElement(drawing: string): SVGSVGElement {
  const { documentElement } = new DOMParser().parseFromString(policy.createHTML(drawing), 'image/svg+xml');
  return document.adoptNode(documentElement) as Element as SVGSVGElement;
}
