#pragma once

#include <string>
#include <string_view>

namespace polymat {

/// The file ends up with all of the text, or as it was. Throws FileError.
void write_atomically(const std::string& path, std::string_view text);

}  // namespace polymat
