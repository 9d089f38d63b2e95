% Two consecutive dependents with the same label, to the left of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  e.label = f.label;
  DEP1 << DEP2; DEP2 << GOV;
}
without { GOV -> DEP12; DEP1 << DEP12; DEP12 << DEP2 }
