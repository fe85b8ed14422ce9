#include "analysis/analysis.hpp"

#include <algorithm>
#include <utility>

#include "analysis/checker.hpp"
#include "ring/errors.hpp"

namespace polymat {

using Kind = Type::Kind;
using Role = Symbol::Role;

const Occurrence* Analysis::occurrence_at(std::size_t offset) const {
  const Occurrence* best = nullptr;
  for (const Occurrence& occurrence : occurrences) {
    const auto& [source, span] = occurrence.location;
    if (source != program->source || !span.touches(offset)) continue;
    if (best == nullptr || span.begin > best->location.span.begin) best = &occurrence;
  }
  return best;
}

Analysis analyze(const ProgramPtr& program, const SourceReader& read) {
  Analysis result{program, program->errors, {}, {}, {}, {}};
  Checker(result, read).check_program();
  std::stable_sort(result.errors.begin(), result.errors.end(),
                   [](const Diagnostic& a, const Diagnostic& b) { return a.span.begin < b.span.begin; });
  return result;
}

void Checker::check_program() {
  importing_ = {source_->name()};
  for (const Node& node : result_.program->statements) statement(node);
  for (auto& [name, known] : globals_) {
    if (result_.symbols[known.symbol].role != Role::variable) known = {known.symbol, {}};
  }
  in_function_ = true;
  ++uncertain_;
  for (const auto& [definition, source] : definitions_) {
    source_ = source;
    function_body(*definition);
  }
}

void Checker::statement(const Node& node) {
  switch (node.kind) {
    case NodeKind::block:
      for (const Node& part : node.children) statement(part);
      return;
    case NodeKind::conditional:
      return conditional(node);
    case NodeKind::for_loop:
    case NodeKind::while_loop:
      return loop(node);
    case NodeKind::assignment:
      return assignment(node);
    case NodeKind::ring:
      return ring(node);
    case NodeKind::import:
      return import(node);
    case NodeKind::function:
      definitions_.emplace_back(&node, source_);
      return bind(node[0], {.kind = Kind::function, .definition = &node}, node.span);
    case NodeKind::assertion:
      expect(node[0], Kind::truth, "true or false");
      all(node, 1);
      return;
    case NodeKind::invalid:
      names_are_open_ = names_are_open_ || node.text == "ring";
      if (node.size() > 0) bind(node[0], {}, node.span);
      return;
    default:
      all(node, 0);
      if (node.kind == NodeKind::shown && !in_function_) {
        const Node answer{.kind = NodeKind::name, .span = {node.span.begin, node.span.begin}, .text = "ans"};
        globals_.insert_or_assign("ans", Known{symbol_for(answer, Role::binding, node.span), {}});
      }
  }
}

void Checker::conditional(const Node& node) {
  const Scope before = scope();
  std::optional<Scope> merged;
  if (node.size() % 2 == 0) merged = before;
  ++uncertain_;
  for (const Node& part : node.children) {
    scope() = before;
    if (part.kind != NodeKind::block) {
      expect(part, Kind::truth, "true or false");
      continue;
    }
    statement(part);
    if (!merged) merged = scope();
    for (const auto& [name, known] : scope()) {
      Known& so_far = merged->try_emplace(name, known).first->second;
      so_far = {known.symbol, either(so_far.type, known.type),
                so_far.origin == known.origin ? known.origin : std::nullopt};
    }
  }
  --uncertain_;
  scope() = merged.value_or(before);
}

void Checker::loop(const Node& node) {
  const Node& body = node.children.back();
  if (node.kind == NodeKind::for_loop) expect(node[1], Kind::list, "a list");
  ++uncertain_;
  loosen(body);
  if (node.kind == NodeKind::for_loop) {
    bind(node[0], {}, node.span);
  } else {
    expect(node[0], Kind::truth, "true or false");
  }
  statement(body);
  loosen(body);
  --uncertain_;
}

void Checker::loosen(const Node& block) {
  for (const Node& node : block.children) {
    const bool binds =
        node.kind == NodeKind::assignment || node.kind == NodeKind::for_loop || node.kind == NodeKind::function;
    if (node.kind == NodeKind::import) names_are_open_ = true;
    if (node.kind == NodeKind::function) {
      scope().insert_or_assign(node[0].text, Known{symbol_for(node[0], Role::function, node.span), {}});
      continue;
    }
    if (binds && node[0].kind == NodeKind::name) {
      const auto known = scope().find(node[0].text);
      const std::size_t symbol =
          known != scope().end() ? known->second.symbol : symbol_for(node[0], Role::binding, node.span);
      scope().insert_or_assign(node[0].text, Known{symbol, {}});
    }
    loosen(node);
  }
}

void Checker::assignment(const Node& node) {
  const Type value = expression(node[1]);
  if (node[0].kind == NodeKind::name) return bind(node[0], value, node.span);
  index(node[0]);
  if (const auto known = scope().find(node[0][0].text); known != scope().end()) known->second.origin.reset();
}

std::size_t Checker::symbol_for(const Node& name, Role role, Span extent) {
  if (!in_function_) {
    const auto [place, is_new] =
        global_symbols_.try_emplace({name.text, role == Role::variable}, result_.symbols.size());
    if (!is_new) return place->second;
  }
  result_.symbols.push_back({name.text, role, {source_, name.span}, extent, in_function_});
  return result_.symbols.size() - 1;
}

void Checker::bind(const Node& name, const Type& type, Span extent) {
  const auto old = scope().find(name.text);
  if (old != scope().end() && result_.symbols[old->second.symbol].role == Role::variable) {
    note(name, old->second);
    report(assigning_to_variable(name));
    return;
  }
  const Role role = type.kind == Kind::function ? Role::function : Role::binding;
  Known known{old != scope().end() ? old->second.symbol : symbol_for(name, role, extent), type};
  if (uncertain_ == 0 && source_ == result_.program->source) known.origin = name.span;
  note(name, known, true);
  scope().insert_or_assign(name.text, known);
}

void Checker::bind_local(const Node& name, Role role, Span extent) {
  result_.symbols.push_back({name.text, role, {source_, name.span}, extent, true});
  const Known known{result_.symbols.size() - 1, {}};
  note(name, known, true);
  locals_.insert_or_assign(name.text, known);
}

void Checker::function_body(const Node& definition) {
  locals_.clear();
  const std::size_t first = result_.symbols.size();
  for (const Node& parameter : definition[1].children) bind_local(parameter, Role::parameter, definition.span);
  statement(definition[2]);
  for (std::size_t i = first; i < result_.symbols.size(); ++i) {
    if (result_.symbols[i].role != Role::parameter) result_.symbols[i].extent = definition.span;
  }
}

void Checker::ring(const Node& node) {
  std::erase_if(globals_,
                [&](const auto& entry) { return result_.symbols[entry.second.symbol].role == Role::variable; });
  if (node[0].text == "GF") all(node[0], 0);
  if (node[0].text != "GF" && node[0].text != "QQ") report(unknown_coefficient_field(node[0]));
  names_are_open_ = names_are_open_ || uncertain_ > 0;
  variables_.emplace();
  std::vector<Node> names = node[1].children;
  const auto is_generator = [&](const Node& part) {
    return node[0].text == "QQ" && part.kind == NodeKind::name && part.link != ':';
  };
  std::copy_if(node[0].children.begin(), node[0].children.end(), std::back_inserter(names), is_generator);
  for (const Node& name : names) {
    if (std::count(variables_->begin(), variables_->end(), name.text) > 0) {
      report({name.span, "the ring names '" + name.text + "' twice"});
    }
    variables_->push_back(name.text);
    const Known known{symbol_for(name, Role::variable, node.span), {Kind::polynomial}};
    note(name, known, true);
    globals_.insert_or_assign(name.text, known);
  }
  for (const Node& part : node[0].children) {
    if (part.link == ':') expression(part);
  }
}

void Checker::import(const Node& node) {
  constexpr std::size_t most_imports = 200;
  const std::string path = resolve_path(*source_, node[0].text);
  const bool is_outermost = source_ == result_.program->source;
  if (is_outermost) outermost_import_ = node[0].span;
  if (std::any_of(importing_.begin(), importing_.end(),
                  [&](const std::string& other) { return is_same_file(path, other); })) {
    report(import_cycle(node[0].span, path));
    return;
  }
  if (result_.imported_programs.size() == most_imports) {
    names_are_open_ = true;
    return;
  }
  ProgramPtr program;
  try {
    program = parse(read_(path));
  } catch (const std::runtime_error& error) {
    names_are_open_ = true;
    report({node[0].span, error.what()});
    return;
  }
  result_.imported_programs.push_back(program);
  if (is_outermost) result_.imports.emplace_back(node[0].span, program->source);
  const SourcePtr outer = std::exchange(source_, program->source);
  importing_.push_back(path);
  for (const Diagnostic& error : program->errors) report(error);
  for (const Node& part : program->statements) statement(part);
  importing_.pop_back();
  source_ = outer;
}

const Checker::Known* Checker::find(const std::string& name) const {
  for (const Scope* names : {&locals_, &globals_}) {
    if (const auto found = names->find(name); found != names->end()) return &found->second;
  }
  return nullptr;
}

std::vector<std::string> Checker::known_names() const {
  std::vector<std::string> names;
  for (const Scope* bound : {&locals_, &globals_}) {
    for (const auto& entry : *bound) names.push_back(entry.first);
  }
  for (const LibraryEntry& entry : library_entries()) names.push_back(entry.name);
  return names;
}

void Checker::note(const Node& name, const Known& known, bool binds) {
  result_.occurrences.push_back({{source_, name.span}, known.symbol, nullptr, known.type, binds, known.origin});
}

void Checker::note(Span span, const LibraryEntry& entry) {
  result_.occurrences.push_back({{source_, span}, {}, &entry, {}});
}

Type Checker::report(Diagnostic problem) {
  if (source_ != result_.program->source) {
    // An imported function may use names that only some of its callers bind.
    if (in_function_) return {};
    const std::string place = source_->name() + ":" + std::to_string(source_->line_of(problem.span.begin));
    problem = {outermost_import_, "in " + place + ": " + problem.message};
  }
  problem.source = result_.program->source;
  result_.errors.push_back(std::move(problem));
  return {};
}

}  // namespace polymat
