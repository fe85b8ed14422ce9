#include "syntax/spelling.hpp"

#include <algorithm>
#include <array>

#include "syntax/words.hpp"

namespace polymat {

namespace {

/// In the order of Unicode, which has two sigmas.
constexpr std::array<std::string_view, 25> greek_names = {
    "alpha", "beta",    "gamma", "delta", "epsilon", "zeta",  "eta", "theta",   "iota", "kappa", "lambda", "mu",   "nu",
    "xi",    "omicron", "pi",    "rho",   "sigma",   "sigma", "tau", "upsilon", "phi",  "chi",   "psi",    "omega"};

std::string greek_name(char32_t letter) {
  constexpr std::u32string_view variants = U"ϑϕϵµ";
  if (const std::size_t place = variants.find(letter); place != std::u32string_view::npos) letter = U"θφεμ"[place];
  if (letter >= U'α' && letter <= U'ω') return std::string(greek_names[letter - U'α']);
  if (letter < U'Α' || letter > U'Ω') return "?";
  std::string name(greek_names[letter - U'Α']);
  name.front() = static_cast<char>(name.front() - 'a' + 'A');
  return name;
}

/// With each subscript as an underscore and its digits.
std::string in_ascii(std::string_view name) {
  std::string ascii;
  bool in_subscript = false;
  while (!name.empty()) {
    const char32_t c = take_character(name);
    const bool is_subscript = c >= U'₀' && c <= U'₉';
    if (is_subscript) {
      ascii += std::string(in_subscript ? "" : "_") + static_cast<char>('0' + c - U'₀');
    } else if (c >= 0x80) {
      ascii += greek_name(c);
    } else if (c != '{' && c != '}') {
      ascii += static_cast<char>(c);
    }
    in_subscript = is_subscript;
  }
  return ascii;
}

}  // namespace

std::string_view stem_of(std::string_view name) { return name.substr(0, name.find_last_not_of("0123456789") + 1); }

bool is_greek_name(std::string_view word) {
  return std::ranges::any_of(greek_names, [&](std::string_view name) {
    return word.size() == name.size() && (word.front() | ' ') == name.front() && word.substr(1) == name.substr(1);
  });
}

bool looks_like_variable(std::string_view name) {
  const std::string_view stem = stem_of(name);
  return stem.size() == 1 ? is_letter(stem.front()) : is_greek_name(stem);
}

std::string plain_name(std::string_view name) {
  if (std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c); })) return std::string(name);
  const std::string ascii = in_ascii(name);
  std::string plain;
  std::size_t stem = 0;
  for (std::size_t i = 0; i < ascii.size(); ++i) {
    const bool starts_subscript = ascii[i] == '_' && is_digit(ascii[i + 1]) &&
                                  looks_like_variable(std::string_view(ascii).substr(stem, i - stem));
    if (!starts_subscript) plain += ascii[i];
    if (is_digit(ascii[i])) stem = i + 1;
  }
  return plain;
}

std::vector<std::vector<std::string>> splits_of(const std::string& name,
                                                const std::function<bool(std::string_view)>& fits) {
  // For each beginning of the name.
  std::vector<std::vector<std::vector<std::string>>> ways(name.size() + 1);
  ways.front().emplace_back();
  for (std::size_t start = 0; start < name.size(); ++start) {
    for (std::size_t end = start + 1; end <= name.size() && !ways[start].empty(); ++end) {
      const std::string part = name.substr(start, end - start);
      if (continues_character(name[end]) || !fits(part)) continue;
      for (std::size_t k = 0; k < ways[start].size() && ways[end].size() < 2; ++k)
        ways[end].emplace_back(ways[start][k]).push_back(part);
    }
  }
  return ways.back();
}

std::string plain_number(std::string_view number) {
  if (std::ranges::all_of(number, is_ascii)) return std::string(number);
  std::string plain;
  while (!number.empty()) {
    const char32_t c = take_character(number);
    plain += c < 0x80 ? static_cast<char>(c) : '-';
  }
  return plain;
}

int base_of_literal(std::string_view text) {
  if (text.size() < 3 || text[0] != '0') return 0;
  const auto has_form = [&](const char* marks, const char* digits) {
    return is_in(text[1], marks) && text.find_first_not_of(digits, 2) == std::string::npos;
  };
  if (has_form("oO", "01234567")) return 8;
  if (text.size() == 3 && is_digit(text[2])) return 0;
  if (has_form("bB", "01")) return 2;
  return has_form("xX", "0123456789abcdefABCDEF") ? 16 : 0;
}

std::optional<std::vector<std::string>> names_between(const std::string& first, const std::string& last,
                                                      std::size_t most) {
  std::vector<std::string> names;
  if (first.size() == 1 && last.size() == 1 && first < last && (first[0] >= 'a' || last[0] <= 'Z')) {
    for (char letter = first[0]; ++letter < last[0];) names.emplace_back(1, letter);
    return names;
  }
  const std::string stem(stem_of(first));
  const auto number_in = [&](const std::string& name) -> std::optional<std::size_t> {
    constexpr std::size_t most_digits = 9;
    const std::string digits = name.starts_with(stem) ? name.substr(stem.size()) : "";
    if (!is_digits(digits) || digits.size() > most_digits || (digits.size() > 1 && digits[0] == '0'))
      return std::nullopt;
    return std::stoul(digits);
  };
  const auto from = number_in(first);
  const auto to = number_in(last);
  if (!from || !to || *from > *to) return std::nullopt;
  for (std::size_t k = *from + 1; k < *to && names.size() < most; ++k) names.push_back(stem + std::to_string(k));
  return names;
}

std::string plain_exponent(std::string_view superscript) {
  std::string plain;
  while (!superscript.empty())
    plain += "0123456789-"[std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻").find(take_character(superscript))];
  return plain;
}

std::string unquoted(std::string_view quoted) {
  if (quoted.starts_with(R"(""")")) return std::string(quoted.substr(3, quoted.size() - 6));
  const std::string_view inside = quoted.substr(1, quoted.size() - 2);
  std::string text;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    if (inside[i] != '\\') {
      text += inside[i];
      continue;
    }
    const std::size_t escape = std::string_view(R"("\nrt)").find(inside[++i]);
    if (escape == std::string_view::npos) return std::string(inside);
    text += "\"\\\n\r\t"[escape];
  }
  return text;
}

}  // namespace polymat
