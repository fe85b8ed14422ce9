#include "search/methods.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace polymat {
namespace {

bool is_ruled_out(const Turn& turn) {
  const bool* applies = std::get_if<bool>(&turn.applies);
  return applies != nullptr && !*applies;
}

bool is_last_resort(const Turn& turn) { return turn.share.work_as_rival == 0; }

/// Asks a costly condition, once.
bool applies_now(Turn& turn) {
  if (const auto* test = std::get_if<std::function<bool()>>(&turn.applies)) turn.applies = (*test)();
  return std::get<bool>(turn.applies);
}

class Rounds {
 public:
  Rounds(std::vector<Turn> turns, Context& context, const std::function<bool()>& is_enough)
      : turns_(std::move(turns)), context_(context), is_enough_(is_enough) {}

  bool run(std::string_view table) {
    do {
      run_a_round();
    } while (!winner_ && pending() > 0);
    if (winner_) context_.methods.note_win(table, *winner_);
    return winner_.has_value();
  }

 private:
  std::ptrdiff_t pending() const {
    return std::ranges::count_if(turns_, [](const Turn& turn) { return !is_ruled_out(turn) && !is_last_resort(turn); });
  }

  Budgets::Work work_for(const Share& share) const {
    if (winner_) return std::min(share.work, share.work_as_rival);
    return share.takes_turns && pending() == 1 ? Budgets::unbounded : share.work;
  }

  void run_a_round() {
    constexpr Budgets::Work growth = 4;
    for (Turn& turn : turns_) {
      if ((is_last_resort(turn) && (winner_ || pending() > 0)) || !applies_now(turn)) continue;
      bool has_ended = false;
      const auto attempt = [&] {
        const bool has_answered = turn.run();
        has_ended = true;
        return has_answered;
      };
      if (context_.try_within(work_for(turn.share), attempt) == true) {
        winner_ = turn.name;
        if (!is_enough_ || is_enough_()) return;
      }
      turn.applies = turn.share.takes_turns && !has_ended;
      turn.share.work = std::min(turn.share.work, Budgets::unbounded / growth) * growth;
    }
  }

  std::vector<Turn> turns_;
  Context& context_;
  const std::function<bool()>& is_enough_;
  std::optional<std::string_view> winner_;
};

std::vector<Turn> allowed(std::string_view table, std::vector<Turn> turns, const MethodChoice& choice) {
  std::erase_if(turns, [&](const Turn& turn) { return !choice.offers(table, turn.name); });
  return turns;
}

}  // namespace

bool schedule(std::string_view table, std::vector<Turn> turns, Context& context,
              const std::function<bool()>& is_enough) {
  return Rounds(allowed(table, std::move(turns), context.methods), context, is_enough).run(table);
}

void schedule_surely(std::string_view table, std::vector<Turn> turns, Context& context) {
  if (context.methods.is_in_use()) {
    std::vector<Turn> chosen = turns;
    if (context.methods.forced.contains(table)) {
      for (Turn& turn : chosen) turn.share = to_the_end;
    }
    if (schedule(table, std::move(chosen), context)) return;
  }
  check_exactly(Rounds(std::move(turns), context, {}).run(table), "some method answers");
}

}  // namespace polymat
