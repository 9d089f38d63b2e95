export { GrewtsError } from './error.js';
