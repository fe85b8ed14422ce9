#include "syntax/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>

#include "base/errors.hpp"
#include "syntax/words.hpp"

namespace polymat {
namespace {

constexpr std::size_t bytes_in_block = 128;

namespace utf = boost::locale::utf;

}  // namespace

std::size_t character_count(std::string_view utf8) {
  return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, continues_character));
}

char32_t take_character(std::string_view& bytes) {
  const char* next = bytes.data();
  const utf::code_point decoded = utf::utf_traits<char>::decode(next, bytes.data() + bytes.size());
  const bool is_utf8 = utf::is_valid_codepoint(decoded);
  bytes.remove_prefix(is_utf8 ? static_cast<std::size_t>(next - bytes.data()) : 1);
  return is_utf8 ? decoded : U'\uFFFD';
}

void Source::require_size(const std::string& name, std::string_view bytes) {
  if (bytes.size() > Source::max_bytes)
    throw LimitError(fmt::format("{} is larger than {} MB", name, Source::max_bytes / 1'000'000));
}

Source::Source(std::string name, std::string_view bytes) : name_(std::move(name)), line_starts_{0} {
  require_size(name_, bytes);
  text_.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto ascii = static_cast<std::size_t>(std::ranges::find_if_not(bytes, is_ascii) - bytes.begin());
    text_ += bytes.substr(0, ascii);
    bytes.remove_prefix(ascii);
    if (!bytes.empty()) utf::utf_traits<char>::encode(take_character(bytes), std::back_inserter(text_));
  }
  Length length;
  for (std::uint32_t i = 0; i <= text_.size(); ++i) {
    if (i % bytes_in_block == 0) before_block_.push_back(length);
    length.count(text_[i]);
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) line_starts_.push_back(i + 1);
  }
}

std::size_t Source::line_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin());
}

std::size_t Source::column_of(std::size_t offset) const {
  return 1 + length_before(offset).characters - length_before(line_starts_[line_of(offset) - 1]).characters;
}

std::size_t Source::utf16_column_of(std::size_t offset) const {
  return 1 + length_before(offset).utf16_units - length_before(line_starts_[line_of(offset) - 1]).utf16_units;
}

void Source::Length::count(char byte) {
  if (!continues_character(byte)) ++characters;
  utf16_units += utf16_units_of(byte);
}

Source::Length Source::length_before(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  Length length = before_block_[offset / bytes_in_block];
  for (std::size_t i = offset - offset % bytes_in_block; i < offset; ++i) length.count(text_[i]);
  return length;
}

Span Source::line(std::size_t number) const {
  Span span{line_starts_[number - 1],
            number < line_count() ? line_starts_[number] : static_cast<std::uint32_t>(text_.size())};
  while (span.end > span.begin && (text_[span.end - 1] == '\n' || text_[span.end - 1] == '\r')) --span.end;
  return span;
}

}  // namespace polymat
