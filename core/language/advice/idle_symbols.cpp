#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/language/advice/remarks.h"
#include "core/language/lsys/vocabulary.h"

namespace meristem::advice {
namespace {

bool has_turns(const Skim& skim) { return skim.first("+") != nullptr || skim.first("-") != nullptr; }

/// Whether G stands for a stretch of line, as in many printed models, and not for an apex or a signal.
bool is_edge_called_g(const Skim& skim) {
  const auto& own = skim.rules_for("G");
  if (own.empty()) return !skim.watched.contains("G") && (skim.first("F") != nullptr || has_turns(skim));
  const bool twin_of_f = std::ranges::any_of(skim.rules_for("F"), [](const Sketch* rule) { return rule->writes("G"); });
  return std::ranges::all_of(own, [&](const Sketch* rule) {
    const bool only_lengthens = std::ranges::all_of(rule->successor, [](const Mention& mention) {
      return mention.name == "G" || mention.name == "+" || mention.name == "-";
    });
    const bool turns = rule->writes("+") || rule->writes("-");
    return rule->writes("G") && !rule->writes("[") && (only_lengthens || (twin_of_f && turns));
  });
}

/// `Fl`, `F_r`, `F1`: an F with a subscript.
bool is_subscripted_f(Text name) {
  if (!name.starts_with('F') || name.size() < 2) return false;
  return count_characters(name.substr(name[1] == '_' ? 2 : 1)) == 1;
}

/// The declared edges that no rule ever turns into anything else.
std::vector<Text> undrawn_edges(const Skim& skim) {
  std::vector<Text> edges;
  for (const Text name : skim.declared) {
    const auto keeps_an_edge = [](const Sketch* rule) {
      return std::ranges::any_of(rule->successor, is_subscripted_f, &Mention::name) && !rule->writes("F");
    };
    if (is_subscripted_f(name) && skim.first(name) != nullptr && !skim.is_drawn(name) &&
        std::ranges::all_of(skim.rules_for(name), keeps_an_edge) && (has_turns(skim) || !skim.watched.contains(name)))
      edges.push_back(name);
  }
  return edges;
}

/// The symbols that are rewritten, in a model that sets an angle and turns but has nothing to draw with.
std::vector<Text> undrawn_curve(const Skim& skim) {
  const bool has_angle = skim.settings.contains("angle") || skim.constants.contains("δ");
  if (!has_angle || !has_turns(skim) || draws_anything(skim)) return {};
  std::set<Text> names;
  for (const Sketch& rule : skim.rules) {
    if (rule.predecessor.size() != 1 || rule.predecessor[0].whole.starts_with('(')) continue;
    const Text name = rule.predecessor[0].name;
    if (skim.first(name) != nullptr && lsys::find_turtle_symbol(name) == nullptr) names.insert(name);
  }
  return {names.begin(), names.end()};
}

}  // namespace

bool draws_anything(const Skim& skim) {
  return skim.settings.contains("draw") || std::ranges::any_of(lsys::turtle_symbols(), [&](const auto& symbol) {
           const bool draws = symbol.name == "F" || symbol.name == "LineTo" || symbol.op == Op::blade ||
                              symbol.op == Op::stamp || symbol.op == Op::capsule || symbol.op == Op::open_polygon ||
                              symbol.op == Op::begin_sweep;
           return draws && skim.first(symbol.name) != nullptr;
         });
}

void remark_on_idle_symbols(const Skim& skim, Remarks& remarks) {
  if (skim.includes) return;
  const Mention* g = skim.first("G");
  const bool idle_g = g != nullptr && !skim.is_drawn("G") && !is_remarked(remarks, g->name) && is_edge_called_g(skim);
  std::vector<Text> names = undrawn_edges(skim);
  if (names.empty()) names = undrawn_curve(skim);
  if (!names.empty()) {
    const std::string line = fmt::format("draw: {}", fmt::join(names, " "));
    remarks.push_back(
        {skim.first(names[0])->name,
         fmt::format("{} draw{} nothing, since only F does", fmt::join(names, " and "), names.size() > 1 ? "" : "s"),
         fmt::format("to draw {} as lines, add: {}", names.size() > 1 ? "them" : "it", line), adding_line(skim, line)});
  }
  if (idle_g && std::ranges::count(names, "G") == 0) {
    remarks.push_back({g->name, "G draws nothing here, and does not move the turtle",
                       "add the line draw: G to make it act as F, or move: G to make it act as f",
                       adding_line(skim, "draw: G")});
  }
}

}  // namespace meristem::advice
