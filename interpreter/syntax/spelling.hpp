#pragma once

// What the text of a token stands for.

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polymat {

/// One letter or a Greek letter's name, and then digits. Without a ring, such a name is a variable.
bool looks_like_variable(std::string_view name);
/// Without the digits at its end.
std::string_view stem_of(std::string_view name);
bool is_greek_name(std::string_view word);

/// In ASCII, with one spelling for each variable: z_1, z_{1} and z₁ are z1, and α is alpha.
std::string plain_name(std::string_view name);

/// Up to two ways to cut a name into parts that `fits` accepts.
std::vector<std::vector<std::string>> splits_of(const std::string& name,
                                                const std::function<bool(std::string_view)>& fits);

/// With an ASCII sign in its exponent.
std::string plain_number(std::string_view number);

/// 2, 8 or 16 for a number such as 0b11, 0o7 or 0x1F, and else 0. People write 0x1 and 0b1 for terms of a sum.
int base_of_literal(std::string_view text);

/// The names between those of x1..x4 or a..d. Nothing if the two are no such pair. It stops after `most` of them.
std::optional<std::vector<std::string>> names_between(const std::string& first, const std::string& last,
                                                      std::size_t most);

/// "⁻¹²" as "-12".
std::string plain_exponent(std::string_view superscript);

/// What stands between the quotes of a text. One in triple quotes, or with a backslash that starts no escape, is taken
/// as it stands, so that LaTeX can be pasted.
std::string unquoted(std::string_view quoted);

}  // namespace polymat
