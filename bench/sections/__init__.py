"""The sections, in the order in which they run."""
from sections import (against_peers, families, judged, large, machine, paper, proofs, scaling,
                      sizes, skewed, special, tsplib, uses)

SECTIONS = [section for module in (judged, skewed, large, sizes, families, uses, against_peers,
                                   proofs, tsplib, paper, scaling, machine, special)
            for section in module.SECTIONS]
