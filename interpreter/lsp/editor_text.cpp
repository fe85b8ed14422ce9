#include "lsp/editor_text.hpp"

#include <algorithm>
#include <boost/json/parse.hpp>
#include <boost/locale/utf.hpp>
#include <charconv>

namespace polymat::lsp {
namespace {

namespace utf = boost::locale::utf;
using Utf8 = utf::utf_traits<char>;
using Utf16 = utf::utf_traits<char16_t>;

/// The JSON parser refuses the escape of a lone surrogate, but can be told to let bytes pass. So each escaped surrogate
/// becomes the three bytes that UTF-8 would give it, if it were a character.
std::string with_surrogates_as_bytes(std::string_view body) {
  constexpr std::size_t escape_length = 6;
  std::string bytes;
  while (!body.empty()) {
    char16_t unit = 0;
    if (std::uint16_t number = 0; body.starts_with("\\u") && body.size() >= escape_length) {
      std::from_chars(body.data() + 2, body.data() + escape_length, number, 16);
      unit = number;
    }
    if (utf::is_valid_codepoint(unit)) {
      const std::string_view kept = body.substr(0, body.front() == '\\' ? 2 : 1);
      bytes += kept;
      body.remove_prefix(kept.size());
    } else {
      Utf8::encode(unit, std::back_inserter(bytes));
      body.remove_prefix(escape_length);
    }
  }
  return bytes;
}

/// A surrogate in three bytes counts as a character. Any other byte that is no UTF-8 is Latin-1, as in a file.
char32_t take_code(std::string_view& bytes) {
  const auto byte = [&](std::size_t i) { return static_cast<char32_t>(static_cast<unsigned char>(bytes[i])); };
  const bool may_be_surrogate =
      bytes.size() >= 3 && byte(0) == 0xED && continues_character(bytes[1]) && continues_character(bytes[2]);
  if (!may_be_surrogate) return take_character(bytes);
  const char32_t code = 0xD000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU);
  bytes.remove_prefix(3);
  return code;
}

}  // namespace

json::value parse_message(const std::string& body) {
  constexpr std::size_t deepest = 100;
  json::parse_options options;
  options.max_depth = deepest;
  boost::system::error_code error;
  json::value message = json::parse(body, error, {}, options);
  if (!error) return message;
  const std::string cause = error.message();
  options.allow_invalid_utf8 = true;
  message = json::parse(with_surrogates_as_bytes(body), error, {}, options);
  if (!message.is_object()) throw ResponseError(ErrorCode::parse_error, "this is no JSON: " + cause);
  return message;
}

EditorText::EditorText(std::string_view text) {
  while (!text.empty()) Utf16::encode(take_code(text), std::back_inserter(units_));
}

void EditorText::apply(const json::value& change) {
  const EditorText inserted(change.at("text").as_string());
  const json::value& range = member(change, {"range"});
  const std::size_t start = range.is_null() ? 0 : unit_at(range.at("start"));
  const std::size_t end = range.is_null() ? units_.size() : unit_at(range.at("end"));
  units_.replace(std::min(start, end), std::max(start, end) - std::min(start, end), inserted.units_);
}

std::string EditorText::utf8() const {
  std::string text;
  for (auto unit = units_.begin(); unit != units_.end();) {
    auto next = unit;
    const char32_t code = Utf16::decode(next, units_.end());
    const bool is_character = utf::is_valid_codepoint(code);
    Utf8::encode(is_character ? code : U'\uFFFD', std::back_inserter(text));
    unit = is_character ? next : unit + 1;
  }
  return text;
}

std::size_t EditorText::unit_at(const json::value& position) const {
  const auto end_of_line = [&](std::size_t from) {
    return std::min(units_.find_first_of(u"\r\n", from), units_.size());
  };
  std::size_t start = 0;
  for (auto lines = position.at("line").to_number<std::size_t>(); lines > 0; --lines) {
    const std::size_t end = end_of_line(start);
    if (end == units_.size()) return end;
    start = end + (units_.compare(end, 2, u"\r\n") == 0 ? 2 : 1);
  }
  return start + std::min(position.at("character").to_number<std::size_t>(), end_of_line(start) - start);
}

}  // namespace polymat::lsp
