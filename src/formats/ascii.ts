// Plain constants in a module with no import, which is what the bundler needs to write them into the hot loops.
export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const DASH = 45;
export const DOT = 46;
export const ZERO = 48;
export const COLON = 58;
export const UNDERSCORE = 95;
export const BAR = 124;
