#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace polymat {

/// Byte offsets into a Source.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool touches(std::size_t offset) const { return begin <= offset && offset <= end; }
  Span through(Span last) const { return {begin, last.end}; }
  auto operator<=>(const Span&) const = default;
};

inline Span whole(std::string_view text) { return {0, static_cast<std::uint32_t>(text.size())}; }

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }
/// How many UTF-16 code units the character has that this byte starts, or 0 if it starts none.
inline std::uint32_t utf16_units_of(char byte) {
  if (continues_character(byte)) return 0;
  return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}
std::size_t character_count(std::string_view utf8);
/// Removes the first character of a text that is not empty. A byte that starts no UTF-8 character gives U+FFFD.
char32_t take_character(std::string_view& bytes);

/// The text of a script, always valid UTF-8.
class Source {
 public:
  static constexpr std::size_t max_bytes = 256'000'000;
  /// Throws LimitError.
  static void require_size(const std::string& name, std::string_view bytes);

  /// Bytes that are no UTF-8 become U+FFFD.
  Source(std::string name, std::string_view bytes);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  std::string_view text(Span span) const { return std::string_view(text_).substr(span.begin, span.end - span.begin); }

  /// Lines and columns start at 1, and columns count characters.
  std::size_t line_of(std::size_t offset) const;
  std::size_t column_of(std::size_t offset) const;
  /// Counts UTF-16 code units, as editors do.
  std::size_t utf16_column_of(std::size_t offset) const;
  std::size_t line_count() const { return line_starts_.size(); }
  /// Without its line break.
  Span line(std::size_t number) const;

 private:
  struct Length {
    std::uint32_t characters = 0;
    std::uint32_t utf16_units = 0;

    void count(char byte);
  };
  Length length_before(std::size_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  /// The length before each block of the text, so that a column far into a long line is found at once.
  std::vector<Length> before_block_;
};

using SourcePtr = std::shared_ptr<const Source>;

}  // namespace polymat
