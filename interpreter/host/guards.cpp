#include "host/guards.hpp"

#include <cstring>

#include "base/errors.hpp"
#include "host/supervisor.hpp"

namespace polymat {
namespace {

class WatchedGuard : public Guard {
 public:
  void observe(const Progress& progress) override { Watchdog::observe(progress); }

  void run_or_abandon(double seconds, std::uint64_t& kept, const std::function<void()>& work) override {
    if (become_supervised()) Watchdog::resume();
    const auto last_words = with_checkpoint(
        [&](int file) { Watchdog::with_deadline(seconds, file, std::as_bytes(std::span(&kept, 1)), work); },
        OnSilence::end_too);
    if (!last_words) return;
    std::memcpy(&kept, last_words->data(), sizeof kept);
    Watchdog::resume();
  }
};

class ScriptGuard : public WatchedGuard {
 public:
  ScriptGuard(const Limits& limits, bool shows_progress, std::vector<Watchdog::LastWords> last_words)
      : limits_(limits), shows_progress_(shows_progress), last_words_(std::move(last_words)) {}

  void run(const SourcePtr& source, Span span, const std::function<void()>& statement) override {
    watch(source, span);
    statement();
  }
  void begin_script(const SourcePtr& source) override {
    Watchdog::forget_interrupt();
    watch(source, {});
  }
  void end_script() override { watchdog_.reset(); }

 private:
  // One watchdog serves all statements. A new one would restart the timer, and quick statements would never be checked.
  void watch(const SourcePtr& source, Span span) {
    if (!watchdog_) watchdog_.emplace(limits_, shows_progress_, last_words_);
    watchdog_->watch(source, span);
  }

  Limits limits_;
  bool shows_progress_;
  std::vector<Watchdog::LastWords> last_words_;
  std::optional<Watchdog> watchdog_;
};

class DialogueGuard : public WatchedGuard {
 public:
  DialogueGuard(const Limits& limits, bool shows_progress) : limits_(limits), shows_progress_(shows_progress) {}

  void run(const SourcePtr& source, Span span, const std::function<void()>& statement) override {
    const auto stopped = [&](const std::string& reason) {
      return ScriptError({.span = span, .message = reason, .is_limit = true, .source = source});
    };
    const auto last_words = with_checkpoint([&](int file) {
      Watchdog watchdog(limits_, shows_progress_, {{file, &Diagnostic::message}});
      watchdog.watch(source, span);
      // A short statement might never look for an interrupt itself.
      try {
        Watchdog::observe({});
      } catch (const LimitError& stop) {
        throw stopped(stop.what());
      }
      statement();
    });
    if (last_words) throw stopped(*last_words);
  }
  void begin_script(const SourcePtr& /*source*/) override { Watchdog::forget_interrupt(); }

 private:
  Limits limits_;
  bool shows_progress_;
};

}  // namespace

std::unique_ptr<Guard> guard_for_scripts(const Limits& limits, bool shows_progress,
                                         std::vector<Watchdog::LastWords> last_words) {
  return std::make_unique<ScriptGuard>(limits, shows_progress, std::move(last_words));
}

std::unique_ptr<Guard> guard_for_dialogue(const Limits& limits, bool shows_progress) {
  return std::make_unique<DialogueGuard>(limits, shows_progress);
}

}  // namespace polymat
