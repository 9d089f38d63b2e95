% One match per non-projective sentence: the first edge of its first governor, which in CoNLL-U is the root edge.
global { is_not_projective }
pattern { e: GOV -[!enhanced]-> DEP; e.length > 0 }
without { f: X$ -[!enhanced]-> Y$; f.length > 0; X$ << GOV }
without { GOV -[!enhanced]-> X; X << DEP }
