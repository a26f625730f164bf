#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string_view>

/// Files by descriptor, for what streams cannot do. A fault is a value of errno, and 0 means none.
/// No descriptor passes to a child process, and none keeps others from reading, writing or removing its file.
namespace meristem::os {

struct OpenedFile {
  int descriptor = -1;
  int fault = 0;
};

/// The fault is EEXIST if the name is taken.
OpenedFile create_new_file(const std::filesystem::path& path);

/// Opens or makes a file to add to its end, but never through a link. The fault is EBUSY while another descriptor from
/// this function holds it, where the file system has locks.
OpenedFile hold_file(const std::filesystem::path& path);

int append_to_file(int descriptor, std::string_view bytes);
int cut_file(int descriptor, std::size_t size);
/// Waits until the bytes are on the disk, if the file system can be asked to.
int flush_file(int descriptor);
int close_file(int descriptor);

/// The fault that writing to an existing file would meet.
int check_writable(const std::filesystem::path& path);

/// Renames in one step. The fault is EBUSY if a program that has `target` open forbids it, as Excel does.
int replace_file(const std::filesystem::path& draft, const std::filesystem::path& target);

/// For a C library that insists on a stream for remarks that nobody reads. Close it with std::fclose.
std::FILE* open_sink();

}  // namespace meristem::os
