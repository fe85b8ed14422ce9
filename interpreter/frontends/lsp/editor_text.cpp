#include "frontends/lsp/editor_text.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>

#include "host/decoding.hpp"

namespace polymat::lsp {
namespace {

namespace utf = boost::locale::utf;
using Utf8 = utf::utf_traits<char>;
using Utf16 = utf::utf_traits<char16_t>;

constexpr char32_t first_surrogate = 0xD800;
/// No string of the JSON parser can hold a lone surrogate, so the last 2048 code points stand in for the surrogates.
constexpr char32_t first_stand_in = 0x10F800;

/// That of an escape such as \ud83d, or of the three bytes that UTF-8 would give it if it were a character. Or else 0.
char16_t take_surrogate(std::string_view& body) {
  constexpr std::size_t escape_length = 6;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned>(static_cast<unsigned char>(body[i])); };
  unsigned unit = 0;
  const bool is_escape = body.size() >= escape_length && body.starts_with("\\u");
  if (is_escape) std::from_chars(body.data() + 2, body.data() + escape_length, unit, 16);
  if (body.size() >= 3 && byte(0) == 0xED && continues_character(body[1]) && continues_character(body[2]))
    unit = 0xD000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU);
  if (utf::is_valid_codepoint(unit)) return 0;
  body.remove_prefix(is_escape ? escape_length : 3);
  return static_cast<char16_t>(unit);
}

/// A byte that is no UTF-8 is decoded as a file would be, so that it drops no edit.
char32_t take_character_or_byte(std::string_view& body) {
  const std::string_view before = body;
  const char32_t code = take_character(body);
  if (code != U'\uFFFD') return code;
  const std::string text = decoded(std::string(before.substr(0, before.size() - body.size()))).value();
  std::string_view character = text;
  return take_character(character);
}

/// It may be a lone surrogate.
char32_t take_code(std::string_view& body) {
  const char16_t first = take_surrogate(body);
  if (first == 0) return take_character_or_byte(body);
  std::string_view rest = body;
  const char16_t second = take_surrogate(rest);
  if (!Utf16::is_first_surrogate(first) || !Utf16::is_second_surrogate(second)) return first;
  body = rest;
  return Utf16::combine_surrogate(first, second);
}

std::string with_stand_ins(std::string_view body) {
  std::string mended;
  while (!body.empty()) {
    const char32_t code = take_code(body);
    if (utf::is_valid_codepoint(code) && code < first_stand_in) {
      Utf8::encode(code, std::back_inserter(mended));
      if (code == '\\' && body.starts_with('\\')) mended += static_cast<char>(take_character(body));
      continue;
    }
    std::u16string units;
    Utf16::encode(code, std::back_inserter(units));
    for (const char32_t unit : units) Utf8::encode(unit - first_surrogate + first_stand_in, std::back_inserter(mended));
  }
  return mended;
}

}  // namespace

Json parse_message(const std::string& body) {
  constexpr std::size_t deepest = 100;
  try {
    Json message = parse_json(with_stand_ins(body), deepest);
    return message.is_object() ? std::move(message) : parse_json(body, deepest);
  } catch (const std::invalid_argument& error) {
    throw ResponseError(ErrorCode::parse_error, std::string("this is no JSON: ") + error.what());
  }
}

EditorText::EditorText(std::string_view text) {
  while (!text.empty()) {
    const char32_t code = take_character(text);
    Utf16::encode(code < first_stand_in ? code : code - first_stand_in + first_surrogate, std::back_inserter(units_));
  }
}

void EditorText::apply(const Json& change) {
  const EditorText inserted(text_of(change.at("text")));
  const Json& range = member(change, {"range"});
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

std::size_t EditorText::unit_at(const Json& position) const {
  const auto end_of_line = [&](std::size_t from) {
    return std::min(units_.find_first_of(u"\r\n", from), units_.size());
  };
  std::size_t start = 0;
  for (auto lines = natural_of(position.at("line")); lines > 0; --lines) {
    const std::size_t end = end_of_line(start);
    if (end == units_.size()) return end;
    start = end + (units_.compare(end, 2, u"\r\n") == 0 ? 2 : 1);
  }
  return start + std::min(natural_of(position.at("character")), end_of_line(start) - start);
}

}  // namespace polymat::lsp
