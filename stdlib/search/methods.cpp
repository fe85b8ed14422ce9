#include "search/methods.hpp"

#include <algorithm>

namespace polymat {

void schedule(std::string_view table, std::vector<Turn> turns, Context& context) {
  constexpr Budgets::Work growth = 4;
  std::erase_if(turns, [&](const Turn& turn) { return !context.methods.allows(table, turn.name); });
  while (!turns.empty()) {
    std::vector<Turn> next;
    for (Turn& turn : turns) {
      bool has_ended = false;
      const auto run = [&] {
        const bool is_settled = turn.run();
        has_ended = true;
        return is_settled;
      };
      if (context.settles_within(turn.share.work, run)) return context.methods.note_win(table, turn.name);
      if (has_ended || !turn.share.takes_turns) continue;
      turn.share.work = std::min(turn.share.work, Budgets::unbounded / growth) * growth;
      next.push_back(std::move(turn));
    }
    turns = std::move(next);
  }
}

}  // namespace polymat
