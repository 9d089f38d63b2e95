/** The build turns each Ohm grammar into its recipe, to be given to `loadGrammar`. */
declare module '*.ohm' {
  const recipe: string;
  export default recipe;
}

/** The build gathers the explorer's style sheets into one. */
declare module '*.css';
