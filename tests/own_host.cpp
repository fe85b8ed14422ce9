// Links the language alone, and gives it a host with its files in memory. Each argument is one input at the prompt.

#include <iostream>
#include <map>

#include "base/errors.hpp"
#include "session/dialogue.hpp"

namespace {

using namespace polymat;

class FilesInMemory : public FileSystem {
 public:
  bool exists(const std::string& path) const override { return texts_.contains(path); }
  SourcePtr read(const std::string& path) const override {
    return exists(path) ? std::make_shared<Source>(path, texts_.at(path)) : FileSystem::read(path);
  }
  void write(const std::string& path, std::string_view text) const override { texts_[path] = text; }

 private:
  mutable std::map<std::string, std::string> texts_;
};

/// With no clock, it limits how often a statement may report its progress.
class CountingGuard : public Guard {
 public:
  void run(const SourcePtr& /*source*/, Span /*span*/, const std::function<void()>& statement) override {
    reports_ = 0;
    statement();
  }
  void observe(const Progress& /*progress*/) override {
    if (++reports_ > 1000) throw LimitError("the host has lost patience");
  }

 private:
  int reports_ = 0;
};

void converse(const std::vector<std::string>& inputs) {
  const FilesInMemory files;
  const auto say = [](const std::string& text) { std::cout << text; };
  const auto print = [&](const Output& output) { say(spoken_text(output, {})); };
  Dialogue dialogue({.hooks = {.print = print, .files = &files}, .guard = std::make_unique<CountingGuard>()},
                    {say, [] { return TextStyle(); }, ""});
  for (const std::string& input : inputs) {
    if (const auto error = dialogue.answer(input)) say("error: " + error->message + "\n");
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    converse({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
