#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "syntax/words.hpp"

namespace polymat {

struct Label {
  Span span;
  std::string text;
};

/// The kinds of error that the habit of another system can lead to.
enum class Cause : std::uint8_t {
  any,
  syntax,
  unknown_name,
  not_a_function,
  wrong_kind,
  list_for_matrix,
  argument_count,
  indices
};

/// An error as data. formats/diagnostics.hpp renders it.
struct Diagnostic {
  Span span;
  std::string message;
  std::string help = {};
  /// Places to mark instead of `span`, left to right.
  std::vector<Label> labels = {};
  /// Text that would mend the error in place of `replaced`, or else of `span`.
  std::optional<std::string> replacement = {};
  /// Whether the script is sound but asks for too much.
  bool is_limit = false;
  /// Filled in by the first caller that knows it.
  SourcePtr source = {};
  std::vector<std::string> notes = {};
  std::optional<Span> replaced = {};
  Cause cause = Cause::any;

  Diagnostic caused_by(Cause known) && {
    cause = known;
    return std::move(*this);
  }
};

class ScriptError : public std::exception {
 public:
  explicit ScriptError(Diagnostic diagnostic) : diagnostic_(std::move(diagnostic)) {}
  ScriptError(Span span, std::string message, std::string help = {})
      : diagnostic_{span, std::move(message), std::move(help)} {}

  const char* what() const noexcept override { return diagnostic_.message.c_str(); }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  Diagnostic& diagnostic() { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

inline ScriptError limit_error(Span span, std::string message) {
  return ScriptError({.span = span, .message = std::move(message), .is_limit = true});
}

inline Diagnostic ambiguous_divisor(Span span) {
  return {span, "it is unclear how much of this product divides",
          "use brackets or '*': (1/2)x and 1/2*x are half of x, and 1/(2x) is not"};
}

/// For a number such as 2e-3, if its letter, or that with the digits after it, is a name too.
inline std::optional<Diagnostic> ambiguous_power_of_ten(Span span, const std::string& number,
                                                        const std::function<bool(const std::string&)>& is_in_use) {
  const std::size_t at = number.find_first_of("eE");
  if (at == std::string::npos || (!is_in_use(number.substr(at, 1)) && !is_in_use(number.substr(at))))
    return std::nullopt;
  const std::string factor = number.substr(0, at);
  const std::string exponent = number.substr(at + 1);
  const std::string power = factor + "*10^" + exponent.substr(exponent.starts_with('+') ? 1 : 0);
  const std::string rest =
      is_digit(exponent.front()) ? exponent : std::string{' ', exponent.front(), ' '} + exponent.substr(1);
  return Diagnostic{span, "this could be a power of ten or a product",
                    "write " + abbreviated(power) + " for the one, and " +
                        abbreviated(factor + "*" + number[at] + rest) + " for the other"};
}

inline ScriptError ambiguous_name(Span span, const std::string& shown,
                                  const std::vector<std::vector<std::string>>& splits) {
  return {span, shown + " could be " + join(splits[0], "*") + " or " + join(splits[1], "*"),
          "write the product with '*'"};
}

inline std::optional<Diagnostic> binary_content(const SourcePtr& source) {
  const std::size_t place = source->text().find('\0');
  if (place == std::string::npos) return std::nullopt;
  const auto offset = static_cast<std::uint32_t>(place);
  return Diagnostic{.span = {offset, offset + 1},
                    .message = "this is a binary file, and no text: it holds a null byte",
                    .source = source};
}

}  // namespace polymat
