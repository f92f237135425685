// The modules of erts, kernel, stdlib and compiler in any of OTP 25 to 29. A test compares the list with each installed
// release. Two are in neither 25, 27 nor 29: `beam_ssa_private_append` (26) and `shell_docs_test` (28).

/** One string, which costs nothing to load. Each name has a space or a newline on either side. */
const NAMES = `
application application_controller application_master application_starter argparse array atomics auth base64 beam_a
beam_asm beam_block beam_bounds beam_call_types beam_clean beam_core_to_ssa beam_dict beam_digraph beam_disasm
beam_doc beam_flatten beam_jump beam_kernel_to_ssa beam_lib beam_listing beam_opcodes beam_ssa beam_ssa_alias
beam_ssa_bc_size beam_ssa_bool beam_ssa_bsm beam_ssa_check beam_ssa_codegen beam_ssa_dead beam_ssa_destructive_update
beam_ssa_lint beam_ssa_opt beam_ssa_pp beam_ssa_pre_codegen beam_ssa_private_append beam_ssa_recv beam_ssa_share
beam_ssa_ss beam_ssa_throw beam_ssa_type beam_trim beam_types beam_utils beam_validator beam_z binary c calendar cerl
cerl_clauses cerl_inline cerl_trees code code_server compile core_lib core_lint core_parse core_pp core_scan counters
data_publisher dets dets_server dets_sup dets_utils dets_v9 dict digraph digraph_utils disk_log disk_log_1
disk_log_server disk_log_sup dist_ac dist_util edlin edlin_context edlin_expand edlin_key edlin_type_suggestion epp
erl_abstract_code erl_anno erl_bifs erl_bits erl_boot_server erl_compile erl_compile_server erl_ddll erl_debugger
erl_distribution erl_epmd erl_error erl_erts_errors erl_eval erl_expand_records erl_features erl_init erl_internal
erl_kernel_errors erl_lint erl_parse erl_posix_msg erl_pp erl_prim_loader erl_reply erl_scan erl_signal_handler
erl_stdlib_errors erl_tar erl_tracer erlang erpc error_handler error_logger error_logger_file_h error_logger_tty_h
erts_code_purger erts_debug erts_dirty_process_signal_handler erts_internal erts_literal_area_collector
erts_trace_cleaner escript ets eval_bits file file_io_server file_server file_sorter filelib filename gb_sets gb_trees
gen gen_event gen_fsm gen_sctp gen_server gen_statem gen_tcp gen_tcp_socket gen_udp gen_udp_socket global global_group
global_search graph group group_history heart inet inet6_sctp inet6_tcp inet6_tcp_dist inet6_udp inet_config inet_db
inet_dns inet_dns_tsig inet_epmd_dist inet_epmd_socket inet_gethost_native inet_hosts inet_parse inet_res inet_sctp
inet_tcp inet_tcp_dist inet_udp init io io_ansi io_lib io_lib_format io_lib_fread io_lib_pretty json kernel
kernel_config kernel_refc lists local_tcp local_udp log_mf_h logger logger_backend logger_config logger_disk_log_h
logger_filters logger_formatter logger_h_common logger_handler logger_handler_watcher logger_olp logger_proxy
logger_server logger_simple_h logger_std_h logger_sup man_docs maps math ms_transform net net_adm net_kernel orddict
ordsets os otp_internal peer persistent_term pg pg2 pool prim_buffer prim_eval prim_file prim_inet prim_net
prim_socket prim_tty prim_tty_sighandler prim_zip proc_lib proplists qlc qlc_pt queue ram_file rand random raw_file_io
raw_file_io_compressed raw_file_io_deflate raw_file_io_delayed raw_file_io_inflate raw_file_io_list re rec_env records
rpc seq_trace sets shell shell_default shell_docs shell_docs_markdown shell_docs_test slave socket socket_registry
sofs standard_error string supervisor supervisor_bridge sys sys_core_alias sys_core_bsm sys_core_fold
sys_core_fold_lists sys_core_inline sys_core_prepare sys_coverage sys_messages sys_pre_attributes timer trace unicode
unicode_util uri_string user user_drv user_sup v3_core v3_kernel v3_kernel_pp win32reg wrap_log_reader zip zlib zstd
`;

export function isOtpModule(name: string): boolean {
  if (name === "" || name.includes(" ")) return false;
  for (let at = NAMES.indexOf(name); at >= 0; at = NAMES.indexOf(name, at + 1)) {
    if (NAMES[at - 1] <= " " && NAMES[at + name.length] <= " ") return true;
  }
  return false;
}
