#include "run/watchdog.hpp"

#include <fcntl.h>
#include <sys/time.h>

#include <array>
#include <atomic>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <sstream>

#include "ring/errors.hpp"
#include "ring/memory.hpp"

namespace polymat {
namespace {

constexpr long microseconds_between_looks = 20'000;
constexpr double seconds_to_stop = 0.3;
constexpr double seconds_before_progress = 1;
constexpr double seconds_between_progress = 0.2;
constexpr std::string_view erase_line = "\r\x1B[K";

/// A rendered error around the place of its message, as a signal handler cannot render.
struct Farewell {
  int file;
  std::string before;
  std::string after;
};

/// The handler reads the plain members only while `armed` is set, and they change only while it is not.
struct State {
  std::atomic<bool> armed = false;
  std::atomic<const char*> stop_reason = nullptr;
  std::atomic<const char*> phase = "";
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  std::atomic<bool> line_is_drawn = false;
  double started = 0;
  double asked_to_stop = 0;
  double drawn = 0;
  std::optional<double> most_seconds;
  double most_pages = 0;
  bool shows_progress = false;
  std::string out_of_time;
  std::string out_of_memory;
  std::vector<Farewell> farewells;
} state;

double now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

void put(int file, std::string_view text) {
  [[maybe_unused]] const auto written = write(file, text.data(), text.size());
}

void erase_progress() {
  if (state.line_is_drawn.exchange(false)) put(STDERR_FILENO, erase_line);
}

[[noreturn]] void give_up(const char* reason) {
  state.armed = false;
  erase_progress();
  for (const auto& [file, before, after] : state.farewells) {
    for (const std::string_view part : {std::string_view(before), std::string_view(reason), std::string_view(after)})
      put(file, part);
  }
  _exit(3);
}

double resident_pages() {
  std::array<char, 64> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const auto length = read(file, text.data(), text.size());
  close(file);
  const std::string_view fields(text.data(), static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
  std::size_t pages = 0;
  std::from_chars(fields.data() + fields.find(' ') + 1, fields.data() + fields.size(), pages);
  return static_cast<double>(pages);
}

void draw_progress(double elapsed) {
  std::array<char, 200> line{};
  char* end = line.data();
  const auto text = [&](std::string_view part) { end += part.copy(end, 60); };
  const auto number = [&](std::size_t n) { end = std::to_chars(end, end + 20, n).ptr; };
  const char* phase = state.phase;
  text(erase_line);
  text(*phase == '\0' ? "working" : phase);
  if (state.done > 0 || state.total > 0) {
    text(": ");
    number(state.done);
  }
  if (state.total > 0) {
    text(" of ");
    number(state.total);
  }
  text(" (");
  number(static_cast<std::size_t>(elapsed));
  text(" s)");
  state.line_is_drawn = true;
  put(STDERR_FILENO, {line.data(), end});
}

void look(int /*signal*/) {
  if (!state.armed) return;
  const int saved_errno = errno;
  const double time = now();
  const double elapsed = time - state.started;
  if (resident_pages() > state.most_pages) give_up(state.out_of_memory.c_str());
  if (state.most_seconds && elapsed > *state.most_seconds && state.stop_reason == nullptr) {
    state.stop_reason = state.out_of_time.c_str();
  }
  if (state.stop_reason != nullptr) {
    if (state.asked_to_stop == 0) state.asked_to_stop = time;
    if (time - state.asked_to_stop > seconds_to_stop) give_up(state.stop_reason);
  }
  if (state.shows_progress && elapsed > seconds_before_progress && time - state.drawn > seconds_between_progress) {
    state.drawn = time;
    draw_progress(elapsed);
  }
  errno = saved_errno;
}

void set_timer(long microseconds) {
  const itimerval timer{{0, microseconds}, {0, microseconds}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

std::string plain_number(double value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

}  // namespace

Watchdog::Watchdog(const Limits& limits, bool shows_progress, std::vector<LastWords> last_words)
    : last_words_(std::move(last_words)) {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double megabytes = limits.megabytes.value_or(0.75 * static_cast<double>(sysconf(_SC_PHYS_PAGES)) * page / 1e6);
  state.most_pages = megabytes * 1e6 / page;
  state.most_seconds = limits.seconds;
  state.shows_progress = shows_progress;
  state.out_of_time = "the statement passed its time limit of " + plain_number(limits.seconds.value_or(0)) + " s";
  state.out_of_memory =
      "the statement passed the memory limit of " + std::to_string(static_cast<long>(megabytes)) + " MB";
  on_allocation_failure([] { give_up("out of memory"); });
  struct sigaction action {};
  action.sa_handler = look;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  set_timer(microseconds_between_looks);
}

Watchdog::~Watchdog() {
  state.armed = false;
  set_timer(0);
  erase_progress();
  state.farewells.clear();
}

void Watchdog::watch(const SourcePtr& source, Span statement) {
  const std::string placeholder = "@reason@";
  state.armed = false;
  erase_progress();
  state.farewells.clear();
  for (const auto& [file, render] : last_words_) {
    const std::string text = render({.span = statement, .message = placeholder, .is_limit = true, .source = source});
    const std::size_t place = text.find(placeholder);
    state.farewells.push_back({file, text.substr(0, place), text.substr(place + placeholder.size())});
  }
  state.stop_reason = nullptr;
  observe({});
  state.asked_to_stop = 0;
  state.started = now();
  state.armed = true;
}

void Watchdog::pausing(const std::function<void()>& write) {
  const bool was_armed = state.armed.exchange(false);
  const double paused = now();
  erase_progress();
  write();
  state.started += now() - paused;
  state.armed = was_armed;
}

void Watchdog::observe(const Progress& progress) {
  state.phase.store(progress.phase, std::memory_order_relaxed);
  state.done.store(progress.done, std::memory_order_relaxed);
  state.total.store(progress.total, std::memory_order_relaxed);
  if (const char* reason = state.stop_reason) throw LimitError(reason);
}

void Watchdog::interrupt() { state.stop_reason = "interrupted"; }

}  // namespace polymat
