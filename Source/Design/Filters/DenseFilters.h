#pragma once

#include "Design/Task.h"

namespace periphon {

/// How much of a per-frequency solution is left at `hz`: 1 up to `upperHz`, falling smoothly to 0 an octave above.
double handoverShare(double hz, double upperHz);

/// Throws at once if a filter of this length for every loudspeaker and input would not fit the memory budget.
void checkFilterBudget(const Task& task, double tapsPerFilter);

/// Calls `makeFilter` from several threads, for every main loudspeaker and input.
DenseBranch denseBranch(const Task& task, const std::function<Fir(int speaker, int channel)>& makeFilter,
                        const Progress& progress);

/// Reports into the part of `whole` between two fractions.
Progress stageOf(const Progress& whole, double from, double to);

} // namespace periphon
