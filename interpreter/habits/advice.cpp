#include "habits/advice.hpp"

#include <fmt/format.h>

#include <cstring>

#include "builtins/prelude.hpp"
#include "habits/foreign_names.hpp"
#include "habits/foreign_syntax.hpp"
#include "habits/pattern.hpp"

namespace polymat {
namespace {

/// A way to apply the function $m: to $A, if it is a method, and then to $r or $C.
struct CallForm {
  Cause cause;
  const char* pattern;
  bool is_method = false;
  /// Otherwise the N of N(s) would be Mathematica's, and the D of C . D a method.
  bool takes_one_letter = false;
  /// What the error must point at, if that matters.
  const char* culprit = nullptr;
};

const CallForm call_forms[] = {
    {Cause::syntax, "np|numpy|sp|sympy|LinearAlgebra|Groebner .|:- $m ( $r )"},
    {Cause::syntax, "LinearAlgebra|Groebner [ $m ] ( $r )"},
    {Cause::syntax, "$A . $m HERE ( )", true, true},
    {Cause::syntax, "$A . $m HERE ( $r )", true},
    {Cause::wrong_kind, "HERE $A . $m", true},
    {Cause::syntax, "$m HERE $C"},
    // A matrix after a name is taken for an index, up to the end of its first row.
    {.cause = Cause::syntax, .pattern = "$m $C", .culprit = ";"},
    {Cause::unknown_name, "HERE $m ( $r )"},
    {Cause::unknown_name, "HERE $m [ $r ]"},
    {Cause::wrong_kind, "HERE $m [ $r ]", false, true},
    {Cause::unknown_name, "HERE $m"},
};

void offer(Diagnostic& error, std::string help, Span replaced, std::optional<std::string> replacement) {
  error.help = std::move(help);
  error.replaced = replaced;
  error.replacement = std::move(replacement);
}

std::string advice_to_write(const std::string& text) {
  const char quote = has_part(text, "'") ? '"' : '\'';
  return fmt::format("write {0}{1}{0}", quote, abbreviated(text));
}

std::vector<std::string> arguments_of(const Match& call) {
  std::vector<std::string> arguments;
  for (const char letter : {'A', 'r', 'C'}) {
    if (const std::string* text = value_for(letter, call.captures)) append(arguments, arguments_in(*text));
  }
  return arguments;
}

std::optional<std::string> rewritten(const Match& call, const ForeignName& row) {
  const std::vector<std::string> arguments = arguments_of(call);
  if (row.arguments == nullptr || std::strlen(row.arguments) != arguments.size()) return std::nullopt;
  Captures captures;
  for (std::size_t i = 0; i < arguments.size(); ++i) captures[row.arguments[i]] = arguments[i];
  const std::string text = filled(row.spelling, captures);
  return call.stands_alone ? text : as_operand(text);
}

bool advise_on_call(Diagnostic& error, const Match& call, const CallForm& form) {
  const std::string& name = call.captures.at('m');
  const std::vector<std::string> arguments = arguments_of(call);
  if (name.size() == 1 && !form.takes_one_letter && !(form.is_method && name == "T")) return false;
  std::vector<Meaning> meanings = meanings_of(name, form.is_method);
  // A name that stands alone, such as res, is more likely one that the user has not bound yet.
  if (arguments.empty())
    std::erase_if(meanings, [](const Meaning& meaning) {
      return is_in('$', meaning.row->spelling) || is_in('(', meaning.row->spelling);
    });
  if (!meanings.empty()) {
    offer(error, advice_on(meanings), call.span,
          meanings.size() == 1 ? rewritten(call, *meanings[0].row) : std::nullopt);
    return true;
  }
  const LibraryEntry* entry = find_entry(name);
  if (entry == nullptr || entry->is_constant() || arguments.empty()) return false;
  const std::string text = name + "(" + join(arguments, ", ") + ")";
  offer(error, advice_to_write(text), call.span, text);
  return true;
}

bool advise_on_names(Diagnostic& error, const ErrorLine& line) {
  return std::ranges::any_of(call_forms, [&](const CallForm& form) {
    const bool fits = form.culprit == nullptr || error.source->text(error.span) == form.culprit;
    return form.cause == error.cause && fits && std::ranges::any_of(line.matches(form.pattern), [&](const Match& call) {
             return advise_on_call(error, call, form);
           });
  });
}

/// The whole line as it would be, if that is short.
std::string in_its_line(const Source& source, Span replaced, const std::string& text) {
  constexpr std::size_t longest = 60;
  const Span line = source.line(source.line_of(replaced.begin));
  const std::string whole = trimmed(
      fmt::format("{}{}{}", source.text({line.begin, replaced.begin}), text, source.text({replaced.end, line.end})),
      " \t");
  return whole.size() <= longest ? whole : text;
}

bool advise_on_syntax(Diagnostic& error, const ErrorLine& line) {
  for (const Habit& habit : foreign_syntax()) {
    if (habit.cause != error.cause && habit.cause != Cause::any) continue;
    const std::vector<Match> found = line.matches(habit.pattern);
    if (found.empty()) continue;
    if (habit.rewriting == nullptr) {
      offer(error, habit.note, error.span, std::nullopt);
    } else {
      const std::string text = filled(habit.rewriting, found.front().captures);
      offer(error,
            advice_to_write(in_its_line(*error.source, found.front().span, text)) + (*habit.note != 0 ? ": " : "") +
                habit.note,
            found.front().span, text);
    }
    return true;
  }
  return false;
}

void point_to_the_library(Diagnostic& error, const ErrorLine& line) {
  constexpr const char* search = "'help' lists the functions, and 'help WORDS' searches the manual";
  if (error.cause == Cause::unknown_name && error.help.empty()) error.help = search;
  if (error.cause == Cause::syntax && !line.matches("$A . $m HERE (").empty())
    error.help = fmt::format("there are no methods: a function is called as f(A); {}", search);
}

void recall_usage(Diagnostic& error, const ErrorLine& line) {
  const std::vector<Match> calls = line.matches("$m ( $r )");
  for (auto call = calls.rbegin(); call != calls.rend() && error.help.empty(); ++call) {
    const LibraryEntry* entry = find_entry(call->captures.at('m'));
    if (entry == nullptr) continue;
    if (error.cause == Cause::argument_count && call->span == error.span)
      error.help = fmt::format("'help {}' explains it", entry->name);
    if (error.cause == Cause::wrong_kind && is_in(error.source->text(error.span), arguments_in(call->captures.at('r'))))
      error.help = fmt::format("it is called as {}, which 'help {}' explains", entry->usage(), entry->name);
  }
}

}  // namespace

Diagnostic with_advice(Diagnostic error) {
  if (error.cause == Cause::any || error.is_limit) return error;
  const ErrorLine line(*error.source, error.span.begin);
  // A.T is a transpose before it is a product with T.
  const bool is_advised = error.cause == Cause::wrong_kind
                              ? advise_on_names(error, line) || advise_on_syntax(error, line)
                              : advise_on_syntax(error, line) || advise_on_names(error, line);
  if (is_advised) return error;
  point_to_the_library(error, line);
  if (error.cause == Cause::wrong_kind || error.cause == Cause::argument_count) recall_usage(error, line);
  return error;
}

}  // namespace polymat
