// Writes a text of a corpus into a request, so that it is read back as that very text.

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

const spelled = (text: string, bare: RegExp): string => (bare.test(text) ? text : quoted(text));

export const spelledValue = (text: string): string => spelled(text, /^([A-Za-z]\w*|\d+)$/);
export const spelledLabel = (text: string): string => spelled(text, /^\w[\w:@]*$/);
export const spelledFeature = (name: string): string => spelled(name, /^\w+$/);
