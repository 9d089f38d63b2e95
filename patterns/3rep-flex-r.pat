% Three dependents with the same label, anywhere to the right of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  g: GOV -> DEP3;
  e.label = f.label; e.label = g.label;
  GOV << DEP1; DEP1 << DEP2; DEP2 << DEP3;
}
