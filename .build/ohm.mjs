import { grammar } from 'ohm-js';

/** Turns an Ohm grammar into a module that exports its recipe, so that no command compiles a grammar at start-up. */
export const recipeModule = (source) => `export default ${JSON.stringify(grammar(source).toRecipe())};`;
