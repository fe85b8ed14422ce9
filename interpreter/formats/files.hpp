#pragma once

#include <string>
#include <string_view>

namespace polymat {

/// Writes all of the text, and waits for room if the file is non-blocking. False on a failure, which errno names.
/// A signal handler may call it.
bool write_fully(int file, std::string_view text);

/// The file ends up with all of the text, or as it was. A link stays, and the file that it names is written, even if
/// that is a new one. Throws FileError.
void write_atomically(const std::string& path, std::string_view text);

}  // namespace polymat
