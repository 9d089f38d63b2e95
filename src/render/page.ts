import { forHtml } from './escape.js';

/** The page may style itself, and nothing more: no script, and nothing fetched. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const BASE_STYLE = 'body { margin: 2rem; font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; }';

/** A self-contained page up to its content. The title is text; the style is CSS, which must not come from a user. */
export function pageOpening(title: string, style: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${forHtml(title)}</title>
<style>
${BASE_STYLE}
${style}
</style>
</head>
<body>
`;
}

export const PAGE_CLOSING = '</body>\n</html>\n';
