% Two edges of the basic tree that cross; each pair is found once.
pattern {
  e: GOV1 -[!enhanced]-> DEP1;
  f: GOV2 -[!enhanced]-> DEP2;
  e >< f;
  DEP1 << DEP2;
}
