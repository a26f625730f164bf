#pragma once

namespace meristem {

/// A library that is loaded only when a file needs it, because linking it would slow every start. It stays loaded.
class SharedLibrary {
 public:
  /// `name` is that of its file, with or without the folder that it was in at the build.
  explicit SharedLibrary(const char* name);

  /// Null if the library, or that function, is missing.
  template <typename Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const char* name) const;

  void* handle_;
};

}  // namespace meristem
