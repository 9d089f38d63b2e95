% Two dependents with the same label, anywhere to the left of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  e.label = f.label;
  DEP1 << DEP2; DEP2 << GOV;
}
