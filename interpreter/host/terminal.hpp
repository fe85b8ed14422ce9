#pragma once

// The standard streams.

#include <stdexcept>
#include <string_view>

#include "formats/text.hpp"

namespace polymat {

/// Output could not be written.
class OutputError : public std::runtime_error {
 public:
  explicit OutputError(int code);
  /// The reader went away, as `head` does, which deserves no message.
  bool is_closed_pipe() const { return is_closed_pipe_; }

 private:
  bool is_closed_pipe_;
};

/// Unbuffered. Throws OutputError.
void write_all(int file, std::string_view text);
/// One line to standard error, made printable. A failure to write there cannot be reported.
void write_error(std::string_view line);
void write_error(const Diagnostic& diagnostic);

/// Whether the file is a terminal that can erase a line.
bool is_smart_terminal(int file);
bool wants_colour(int file);
/// The terminal's width and colours, if standard output is one.
TextStyle output_style();

}  // namespace polymat
