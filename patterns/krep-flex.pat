% K or more dependents with the same label, found once, at the first of them. The number after >= is K - 1: here K = 2.
pattern { e: GOV -> DEP1 }
without { f: GOV -> DEP0; f.label = e.label; DEP0 << DEP1 }
with >= 1 { f: GOV -> DEP2; f.label = e.label; DEP1 << DEP2 }
