#pragma once

// The one scheduler. A question has a table of named methods, each with a share of the work and a condition. They run
// in the order of the table, and the first answer ends the work. While none has come, those that take turns and ran out
// of their share start again, with four times as much. The last of them that is left runs to its end.

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "matrix/context.hpp"

namespace polymat {

struct Share {
  Budgets::Work work = Budgets::unbounded;
  bool takes_turns = false;
  Budgets::Work work_as_rival = Budgets::unbounded;

  /// For `keep_best`: no more than this once an answer is in hand.
  constexpr Share as_rival(Budgets::Work most) const { return {work, takes_turns, most}; }
};
inline Share once(Budgets::Work work) { return {work, false}; }
inline Share in_turns(Budgets::Work first) { return {first, true}; }
inline constexpr Share to_the_end;
/// For the last rows of a table. They run only once all the others have ended with no answer.
inline constexpr Share last_resort = to_the_end.as_rival(0);

/// A costly condition is given as a function. It is asked only when the method's first turn comes, outside its share.
using Applies = std::variant<bool, std::function<bool()>>;

/// `run` gives nothing if the method does not decide. It may be stopped and run again, and must then start afresh.
template <class Answer>
struct Method {
  std::string_view name;
  Share share;
  std::function<std::optional<Answer>()> run;
  Applies applies = true;
};

/// A method that leaves its answer elsewhere: `run` says whether it found one.
struct Turn {
  std::string_view name;
  Share share;
  std::function<bool()> run;
  Applies applies = true;
};

/// Whether a method found an answer. What the others assumed is forgotten. The work goes on after an answer, to the end
/// of the round, if `is_enough` is given and says no.
bool schedule(std::string_view table, std::vector<Turn> turns, Context& context,
              const std::function<bool()>& is_enough = {});
/// For a table that always answers. A method that a test forces gets all the work. If the test has left no method that
/// answers, the whole table runs.
void schedule_surely(std::string_view table, std::vector<Turn> turns, Context& context);

/// `take` gets what a method gives, and says whether that counts as an answer.
template <class Answer, class Take>
std::vector<Turn> turns_of(std::initializer_list<Method<Answer>> methods, const Take& take) {
  std::vector<Turn> turns;
  turns.reserve(methods.size());
  for (const Method<Answer>& method : methods)
    turns.push_back({method.name, method.share, [&] { return take(method.run()); }, method.applies});
  return turns;
}

template <class Answer>
std::optional<Answer> first_answer(std::string_view table, Context& context,
                                   std::initializer_list<Method<Answer>> methods) {
  std::optional<Answer> answer;
  const auto take = [&](std::optional<Answer> found) { return (answer = std::move(found)).has_value(); };
  schedule(table, turns_of(methods, take), context);
  return answer;
}

/// By `schedule_surely`.
template <class Answer>
Answer sure_answer(std::string_view table, Context& context, std::initializer_list<Method<Answer>> methods) {
  std::optional<Answer> answer;
  const auto take = [&](std::optional<Answer> found) { return (answer = std::move(found)).has_value(); };
  schedule_surely(table, turns_of(methods, take), context);
  return std::move(answer).value();
}

template <class Answer>
struct Preference {
  std::function<bool(const Answer& rival, const Answer& held)> beats;
  std::function<bool(const Answer&)> is_enough = [](const Answer&) { return false; };
};

/// For answers that differ in quality. `best` starts empty, and the methods may look at it.
template <class Answer>
void keep_best(std::string_view table, Context& context, std::optional<Answer>& best,
               const Preference<Answer>& preference, std::initializer_list<Method<Answer>> methods) {
  const auto take = [&](std::optional<Answer> found) {
    if (!found || (best && !preference.beats(*found, *best))) return false;
    best = std::move(found);
    return true;
  };
  schedule(table, turns_of(methods, take), context, [&] { return preference.is_enough(*best); });
}

}  // namespace polymat
