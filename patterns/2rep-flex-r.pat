% Two dependents with the same label, anywhere to the right of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  e.label = f.label;
  GOV << DEP1; DEP1 << DEP2;
}
