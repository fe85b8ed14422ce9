#pragma once

#include <optional>
#include <string>

namespace polymat {

/// As UTF-8 with no byte-order mark, from UTF-8, UTF-16 or Latin-1. Nothing for UTF-16 that is damaged.
/// Throws FileError if the C library has no converter.
std::optional<std::string> decoded(std::string bytes);

}  // namespace polymat
