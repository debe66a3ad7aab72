#include "sequences.h"
#include "trees.h"

DILATOR_PLUGIN("gap", gap::GapSeq, gap::GapSeqAsTower, gap::GapTree, gap::GapTreeAsTower)
