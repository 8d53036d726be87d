"""The sections, in the order in which they run."""
from sections import against_peer, large, machine, paper, reference, scaling, special, tsplib

SECTIONS = [*against_peer.SECTIONS, *paper.SECTIONS, *reference.SECTIONS, *large.SECTIONS,
            *scaling.SECTIONS, *machine.SECTIONS, *special.SECTIONS, *tsplib.SECTIONS]
