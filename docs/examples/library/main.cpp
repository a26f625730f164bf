// Grows any file that Meristem reads, prints two measures, and writes a mesh.
#include <iostream>

#include "core/export/export.h"
#include "core/formats/open.h"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: plant_to_mesh FILE OUT\n";
    return 2;
  }
  const auto failed = [](const meristem::Diagnostics& diagnostics) {
    std::cerr << to_string(diagnostics);
    return diagnostics.has_errors();
  };

  const meristem::Opened opened = meristem::open_model(argv[1]);
  if (failed(opened.diagnostics)) return 1;
  const auto grown = opened.model->plant_at(opened.model->timeline().end, {});
  if (failed(grown.diagnostics)) return 1;

  const meristem::Totals totals = totals_of(*grown.value);
  std::cout << totals.segments() << " segments, " << totals.total_length() << " long\n";
  return failed(meristem::export_plant(*grown.value, argv[2])) ? 1 : 0;
}
