% Four consecutive dependents labelled a b a b, where a and b differ, to the left of their governor.
pattern {
  e: GOV -> DEP1;
  f: GOV -> DEP2;
  g: GOV -> DEP3;
  h: GOV -> DEP4;
  e.label = g.label; f.label = h.label; e.label <> f.label;
  DEP1 << DEP2; DEP2 << DEP3; DEP3 << DEP4; DEP4 << GOV;
}
without { GOV -> DEP14; DEP1 << DEP14; DEP14 << DEP4 }
