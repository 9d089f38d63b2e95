/** The build turns each Ohm grammar into its recipe, to be given to `loadGrammar`. */
declare module '*.ohm' {
  const recipe: string;
  export default recipe;
}
