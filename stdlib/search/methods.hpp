#pragma once

// The one scheduler. A question has a table of named methods, each with a condition and a share of the work. They run
// in the order of the table, and the first answer ends the work. While none has come, those that take turns and ran out
// of their share start again, with four times as much.

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "matrix/context.hpp"

namespace polymat {

struct Share {
  Budgets::Work work = Budgets::unbounded;
  bool takes_turns = false;
};
inline Share once(Budgets::Work work) { return {work, false}; }
inline Share in_turns(Budgets::Work first) { return {first, true}; }
inline constexpr Share to_the_end;

/// `run` gives nothing if the method does not decide. It may be stopped and run again, and must then start afresh.
template <class Answer>
struct Method {
  std::string_view name;
  Share share;
  std::function<std::optional<Answer>()> run;
  bool applies = true;
};

/// What `schedule` needs of a method: `run` says whether the question is settled.
struct Turn {
  std::string_view name;
  Share share;
  std::function<bool()> run;
};

/// What a method assumed is forgotten unless it settles the question.
void schedule(std::string_view table, std::vector<Turn> turns, Context& context);

template <class Answer>
std::optional<Answer> first_answer(std::string_view table, Context& context,
                                   std::initializer_list<Method<Answer>> methods) {
  std::optional<Answer> answer;
  std::vector<Turn> turns;
  for (const Method<Answer>& method : methods) {
    if (method.applies)
      turns.push_back({method.name, method.share, [&] { return (answer = method.run()).has_value(); }});
  }
  schedule(table, std::move(turns), context);
  return answer;
}

}  // namespace polymat
