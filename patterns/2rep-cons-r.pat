% Two consecutive dependents with the same label, to the right of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  e.label = f.label;
  GOV << DEP1; DEP1 << DEP2;
}
without { GOV -> DEP12; DEP1 << DEP12; DEP12 << DEP2 }
