% Three consecutive dependents with the same label, to the left of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  g: GOV -> DEP3;
  e.label = f.label; e.label = g.label;
  DEP1 << DEP2; DEP2 << DEP3; DEP3 << GOV;
}
without { GOV -> DEP13; DEP1 << DEP13; DEP13 << DEP3 }
