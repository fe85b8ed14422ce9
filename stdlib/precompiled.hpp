#pragma once

// The headers that most units read. No source includes this file: the build puts it before each unit. clang-tidy sees
// none of them, and so notices a unit that lacks an include.

#ifndef __clang_analyzer__
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <cmath>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "matrix/context.hpp"
#endif
