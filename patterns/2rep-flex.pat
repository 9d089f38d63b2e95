% Two dependents with the same label, anywhere on either side of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  e.label = f.label;
  DEP1 << DEP2;
}
