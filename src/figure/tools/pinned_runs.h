#pragma once

#include "analysis/pinned_runs.h"
