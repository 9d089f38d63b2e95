// The names that Grew's `ud` and `sud` configurations keep in FEATS. The list is that of Grew 1.20, by Bruno Guillaume and
// his colleagues (https://grew.fr), and its names are features of Universal Dependencies (https://universaldependencies.org).
// `Name[a,b]` is `Name`, `Name[a]` and `Name[b]`.
const LIST = `
Abbr Accomp AdjType AdpType Advlz AdvType Agglutination Also Analyt Animacy[gram,obj] Aspect Assoc BadStyle Case
Caus Cfm Clas Class CleftType Clitic Clusivity[obj,p,psor,subj] Compound Comt Conces ConjType Connegative Contrast
Contv ConvType Corf Decl Definite Definitizer Degree Deixis[psor] DeixisRef Delib Deo Derivation Determ Detrans Dev
Dialect Dist Dyn Echo Emph Emphatic Encl Epenthesis Ergative Evident Excl ExtPos Fact False Foc Focus FocusType
Foreign Form Fragment Gender[abs,cs,dat,erg,io,lo,obj,po,psor,refl,ro,subj] HebBinyan HebExistential Hnfc Htp Hum
Human Hyph Imprs Incorp InfForm InflClass[nominal] InfStruct Int Intens Intense Intension Irr LangId Language Link
LongForm Modal Modality Mood Movement Mutation NameType NCount NegationType Neutral Nmzr Nominal Nomzr NonFoc
NounBase NounClass NounType Number[abs,cs,dat,erg,grnd,io,lo,obj,p,po,psed,psor,refl,ro,subj] NumForm NumType
NumValue Obl Orth PartForm PartType PartTypeQpm Pcl Person[abs,cs,dat,erg,grnd,io,lo,obj,po,psor,refl,ro,subj]
Polarity Polite[abs,dat,erg] Position Poss Possessed Pred Prefix PrepCase PrepForm Priv PronClass PronType Proper
Prp PunctSide PunctType Purp RcpType Reach Recip Red Redup Reflex[obj,subj] Rel Reln RelType Report Shared Speech
Strength Style Subcat SubForm SubGender Subord Subordinative Tense Top Trans Tv Typo Uninflect Valency Variant
Ventive VerbClass VerbForm VerbStem VerbType Voice`;

const NAMES = new Set(
  LIST.trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [name, ...layers] = entry.replace(']', '').split(/[[,]/);
      return [name, ...layers.map((layer) => `${name}__${layer}`)];
    }),
);

export function isFeatsName(name: string): boolean {
  return NAMES.has(name);
}
