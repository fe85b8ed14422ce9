#pragma once

// How one system spells a certificate. Its table is in spellings/, and docs/architecture.md gives the format.

#include <map>
#include <string>
#include <vector>

#include "platform/embedded_file.hpp"

namespace polymat {

/// The build generates this from spellings/.
std::vector<EmbeddedFile> spelling_files();

class Spellings {
 public:
  /// An entry that has tags counts only if one of them is among these, and then replaces those before it.
  Spellings(const std::string& system, const std::vector<std::string>& tags);

  bool has(const std::string& key) const;
  /// Its text, with the arguments for $1, $2, ... and all of them for $*. The definition that it calls is noted.
  std::string spell(const std::string& key, const std::vector<std::string>& arguments = {});
  /// From now on, $name stands for that text.
  void set(const std::string& name, std::string text) { settings_[name] = std::move(text); }

  /// Those that were noted, and all that they call.
  std::string definitions() const;
  /// Whether the code of the table uses this word.
  bool uses(const std::string& word) const;

 private:
  struct Entry {
    std::string key;
    std::string text;
    std::string definition = {};
    bool is_used = false;
  };

  std::string filled(const std::string& text, const std::vector<std::string>& arguments) const;
  void note_calls_in(const std::string& code);

  std::vector<Entry> entries_;
  std::map<std::string, std::string> settings_;
};

}  // namespace polymat
