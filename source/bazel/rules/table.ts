/*
The rule table. A symbol is known by the rule set that it was loaded from, never by its name alone:
skylib's `run_binary` does not split, and bazel-lib's does.
*/
import {asWritten, bazelLibArgs, ccAttributes, ccEnv, genruleCommand, goAttributes, goEnv, type Handling, type Handlings, javaAttributes, jsAttributes, jvmFlags, locationsOnly, nativeEnv, objcAttributes, shellEnv} from './handling.js';
import type {Traits} from './rule.js';

export type Row = Traits & {
	/** The module name. Bazel's own rules have none. */
	readonly from?: string;
	/** Part of the file's path, where a rule set has two symbols of one name. */
	readonly file?: string;
	readonly symbols: string;
	/** Whether some Bazel has it with no `load`. */
	readonly isNative?: true;
};

/** The names that WORKSPACE files and earlier releases gave to rule sets. */
export const ruleSetAliases: Readonly<Record<string, string>> = {
	aspect_bazel_lib: 'bazel_lib',
	bazel_gazelle: 'gazelle',
	build_bazel_rules_apple: 'rules_apple',
	build_bazel_rules_swift: 'rules_swift',
	buildifier_prebuilt: 'buildtools',
	com_github_bazelbuild_buildtools: 'buildtools',
	com_google_protobuf: 'protobuf',
	io_bazel_rules_go: 'rules_go',
	io_bazel_rules_kotlin: 'rules_kotlin',
	io_bazel_rules_scala: 'rules_scala',
};

const ccVariables = 'CC|AR|NM|LD|STRIP|C_COMPILER|GLIBC_VERSION|CROSSTOOLTOP|CC_FLAGS|OBJCOPY|OBJDUMP|GCOVTOOL|ABI|ABI_GLIBC_VERSION|STACK_FRAME_UNLIMITED';
const withCc = (more = ''): RegExp => new RegExp(`^(?:${ccVariables}${more})$`);

const runs = {isExecutable: true} as const;
/** A rule that takes its attributes as they are given, and has no toolchain that supplies variables. */
const plain = {isPlain: true, toolchainVariables: /(?!)/} as const;
const native = {...plain, isNative: true} as const;
const cc = {...native, from: 'rules_cc', toolchainVariables: withCc()};
const java = {...native, from: 'rules_java', toolchainVariables: withCc('|JAVA|JAVABASE')};
const python = {...native, from: 'rules_python', toolchainVariables: withCc('|PYTHON\\w+')};
const shell = {...native, from: 'rules_shell'};
const go = {...plain, from: 'rules_go', toolchainVariables: withCc('|GO|GOROOT')};
const skylib = {...plain, from: 'bazel_skylib'};

const args = (handling: Handling): {handlings: Handlings} => ({handlings: {args: [handling]}});
const intoShell = {splitting: 'shell', note: 'The rule joins these into a command for a real shell.'} as const;
const templates = {pattern: /[{}]/, reason: 'the rule fills in {name} from its format attribute and the toolchain'};
const jsRunBinary = args({...bazelLibArgs, note: 'From rules_js 3.4, --bazel-bindir $(BINDIR) comes first.'});
const ccLists = 'srcs deps data copts defines linkopts';

export const rows: readonly Row[] = [
	{...native, symbols: 'alias', role: 'alias'},
	{...native, symbols: 'config_setting', role: 'config_setting'},
	{...native, symbols: 'constraint_value', role: 'constraint_value'},
	{...native, symbols: 'platform', role: 'platform'},
	{...native, symbols: 'label_flag label_setting', setting: 'label'},
	{...native, symbols: 'filegroup', lists: 'srcs data', product: {forwards: 'srcs', unless: ['output_group']}},
	{...native, symbols: 'genrule', lists: 'srcs outs tools', product: {files: ['{outs}']}, handlings: {cmd: [genruleCommand], cmd_bash: [genruleCommand]}},
	{...native, symbols: 'config_feature_flag constraint_setting environment test_suite toolchain toolchain_type', lists: ''},
	{...native, symbols: 'genquery', lists: '', product: {files: ['{name}'], unless: ['compressed_output']}},
	{...native, symbols: 'action_listener extra_action starlark_doc_extract'},

	{...cc, ...runs, symbols: 'cc_binary cc_test', lists: ccLists, handlings: {...ccAttributes, env: ccEnv}, product: {executable: '{name}', files: ['{name}'], unless: ['linkshared']}},
	{...cc, symbols: 'cc_library', lists: `${ccLists} hdrs textual_hdrs`, handlings: ccAttributes},
	{...cc, symbols: 'cc_import', lists: 'hdrs deps data', handlings: {linkopts: [asWritten]}},
	{...cc, symbols: 'objc_library', handlings: objcAttributes},
	{from: 'rules_cc', file: 'cc/toolchains/toolchain.bzl', symbols: 'cc_toolchain', handlings: {args: 'labels'}},
	{...cc, symbols: 'cc_shared_library cc_static_library cc_toolchain cc_toolchain_alias cc_toolchain_suite cc_host_toolchain_alias cc_libc_top_alias fdo_prefetch_hints fdo_profile memprof_profile objc_import propeller_optimize'},
	{from: 'rules_cc', symbols: 'cc_feature cc_args_list', handlings: {args: 'labels'}},
	{from: 'rules_cc', symbols: 'cc_args cc_nested_args', ...args({...asWritten, rewrites: templates})},
	{from: 'rules_cc', symbols: 'cc_sysroot', ...args({...asWritten, rewrites: templates, note: '--sysroot={sysroot} comes first.'})},

	{...java, ...runs, symbols: 'java_binary java_test', runsOnlyWith: ['create_executable', /^(?:True|1)$/], lists: 'srcs deps data', handlings: {...javaAttributes, jvm_flags: jvmFlags, env: ccEnv}, product: {executable: '{name}', files: ['{name}', '{name}.jar'], unless: ['create_executable']}},
	{...java, symbols: 'java_library java_plugin', lists: 'srcs deps data', handlings: javaAttributes},
	{...java, symbols: 'java_import java_package_configuration java_runtime java_toolchain'},

	{...python, ...runs, symbols: 'py_binary py_test', lists: 'srcs deps data', handlings: {env: [nativeEnv]}, product: {executable: '{name}'}, transition: {on: ['python_version', 'config_settings'], changes: []}},
	{...python, symbols: 'py_library', lists: 'srcs deps data', product: {forwards: 'srcs'}},
	{...python, symbols: 'py_runtime'},
	{...runs, from: 'rules_python', symbols: 'py_console_script_binary'},
	{from: 'rules_python', symbols: 'lock', ...args(asWritten)},
	{from: 'rules_python', symbols: 'compile_pip_requirements', passesOn: {attribute: 'extra_args', to: {'.update': 'py_binary', '.test': 'py_test'}, addsMore: true}},
	{from: 'rules_python', symbols: 'py_wheel', passesOn: {attribute: 'publish_args', to: {'.publish': 'py_binary'}, addsMore: true}},
	{...runs, from: 'aspect_rules_py', symbols: 'py_binary py_test'},

	{...shell, ...runs, symbols: 'sh_binary sh_test', lists: 'srcs deps data', handlings: {env: shellEnv}, product: {executable: '{name}', files: ['{name}'], forwards: 'srcs'}},
	{...shell, symbols: 'sh_library', lists: 'srcs deps data', product: {forwards: 'srcs', unless: ['deps', 'data']}},

	{...go, ...runs, symbols: 'go_binary go_test', runsOnlyWith: ['linkmode', /^(?:auto|normal|pie)$/], handlings: {...goAttributes, env: [goEnv]}, product: {executable: '{name}_/{name}', files: ['{name}_/{name}'], unless: ['out', 'basename', 'linkmode', 'goos']}, transition: {on: ['goos', 'goarch', 'gotags', 'linkmode', 'msan', 'pgoprofile', 'pure', 'race', 'static'], changes: ['platforms']}},
	{...go, symbols: 'go_library', handlings: goAttributes},
	{...runs, from: 'rules_go', symbols: 'go_cross_binary', transition: {changes: ['platforms', 'compilation_mode']}},
	{...runs, from: 'gazelle', symbols: 'gazelle gazelle_test', ...args({...locationsOnly, labelsFrom: ['data'], note: 'The macro passes these on as extra_args, after its own flags.'})},

	{...runs, from: 'rules_rust', symbols: 'rust_binary', product: {executable: '{name}', files: ['{name}'], unless: ['binary_name', 'crate_type', 'platform']}, transition: {on: ['platform'], changes: ['platforms']}},
	{...runs, from: 'rules_rust', symbols: 'rust_test rust_doc_test rustfmt_test rust_test_suite'},

	{...runs, from: 'aspect_rules_js', symbols: 'js_binary js_test js_run_devserver', handlings: jsAttributes},
	{from: 'aspect_rules_js', symbols: 'js_run_binary', ...jsRunBinary, product: {files: ['{outs}'], unless: ['out_dirs', 'stdout', 'stderr', 'exit_code_out']}},
	{from: 'aspect_rules_js', symbols: 'npm_package', handlings: {args: 'labels'}, passesOn: {attribute: 'args', to: {'.publish': 'js_binary'}}},
	{...runs, from: 'aspect_rules_jest', symbols: 'jest_test'},
	{from: 'aspect_rules_ts', symbols: 'ts_project', ...args(asWritten)},
	{from: 'aspect_rules_swc', symbols: 'swc', ...args(asWritten)},
	{from: 'aspect_rules_rollup', symbols: 'rollup', ...args(asWritten)},
	{from: 'aspect_rules_terser', symbols: 'terser', ...args(asWritten)},
	{from: 'aspect_rules_webpack', symbols: 'webpack_bundle', ...args(asWritten)},
	{from: 'build_bazel_rules_nodejs', symbols: 'npm_package_bin', ...args({...bazelLibArgs, splitting: 'spaces', rival: undefined})},

	{...skylib, symbols: 'run_binary', lists: 'srcs outs', product: {files: ['{outs}']}, handlings: {args: [{...locationsOnly, labelsFrom: ['tool']}], env: [{...locationsOnly, labelsFrom: ['tool'], shape: 'dict'}]}},
	{...skylib, ...runs, symbols: 'native_binary native_test', handlings: {env: [{...asWritten, shape: 'dict'}]}, product: {executable: '{out}', files: ['{out}']}},
	{...runs, from: 'bazel_skylib', symbols: 'diff_test build_test analysis_test', lists: 'data'},
	{...skylib, symbols: 'copy_file expand_template write_file', lists: '', product: {files: ['{out}']}},
	{...skylib, symbols: 'bzl_library', lists: 'srcs deps'},
	{...skylib, symbols: 'bool_flag bool_setting', setting: 'bool'},
	{...skylib, symbols: 'int_flag int_setting', setting: 'int'},
	{...skylib, symbols: 'string_flag string_setting', setting: 'string'},
	{...skylib, symbols: 'string_list_flag string_list_setting repeatable_string_flag', setting: 'string_list'},

	{from: 'bazel_lib', symbols: 'run_binary', ...args(bazelLibArgs), product: {files: ['{outs}'], unless: ['out_dirs']}},
	{...plain, from: 'bazel_lib', symbols: 'params_file', ...args(bazelLibArgs), product: {files: ['{out}']}},
	{...plain, from: 'bazel_lib', symbols: 'copy_file', product: {files: ['{out}']}},
	{...runs, from: 'bazel_lib', symbols: 'bats_test diff_test platform_transition_binary platform_transition_test'},
	...['bazel_lib', 'jq.bzl'].map(from => ({from, symbols: 'jq', ...args({...asWritten, rewrites: {pattern: /[^\w ,./:=@-]/, reason: 'the rule may expand this entry, and puts it in a command for a real shell'}})})),
	...['bazel_lib', 'yq.bzl'].map(from => ({from, symbols: 'yq', ...args({...asWritten, ...intoShell})})),
	...['bazel_lib', 'tar.bzl'].map(from => ({from, symbols: 'tar', ...args(asWritten)})),

	{from: 'rules_foreign_cc', symbols: 'make configure_make ninja', ...args({...locationsOnly, ...intoShell, labelsFrom: ['data', 'build_data']})},
	{...runs, from: 'buildtools', symbols: 'buildifier buildifier_test'},
	{...runs, from: 'rules_multirun', symbols: 'command'},
	{...runs, from: 'rules_scala', symbols: 'scala_binary scala_test scala_junit_test'},
	{...runs, from: 'rules_kotlin', symbols: 'kt_jvm_binary kt_jvm_test'},
	{...runs, from: 'rules_oci', symbols: 'oci_push oci_load'},
	{...runs, from: 'rules_swift', symbols: 'swift_binary swift_test'},
	{...runs, from: 'rules_apple', symbols: 'ios_unit_test'},

	{...native, from: 'protobuf', symbols: 'proto_library cc_proto_library java_proto_library java_lite_proto_library proto_lang_toolchain'},
	{...native, from: 'rules_android', symbols: 'aar_import android_library android_sdk android_device android_tools_defaults_jar'},
	{...runs, isNative: true, from: 'rules_android', symbols: 'android_binary android_instrumentation_test android_local_test'},
	{isNative: true, symbols: 'apple_binary apple_cc_toolchain apple_static_library available_xcodes j2objc_library xcode_config xcode_config_alias xcode_version'},
];

/** What `bin` of a generated `package_json.bzl` holds, by the end of each name. */
export const npmBinaries: ReadonlyArray<readonly [suffix: RegExp, traits: Traits]> = [
	[/_(?:binary|test)$/, {...runs, handlings: jsAttributes}],
	[/(?<!_path)$/, jsRunBinary],
];

/** Every attribute that argscope can trace. */
export const attributeNames = [...new Set(['args', ...rows.flatMap(({handlings = {}}) => Object.keys(handlings))])];
