% Three dependents with the same label, anywhere on either side of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  g: GOV -> DEP3;
  e.label = f.label; e.label = g.label;
  DEP1 << DEP2; DEP2 << DEP3;
}
