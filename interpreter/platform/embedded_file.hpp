#pragma once

namespace polymat {

/// A text that the build puts into the program.
struct EmbeddedFile {
  const char* name;
  const char* text;
};

}  // namespace polymat
