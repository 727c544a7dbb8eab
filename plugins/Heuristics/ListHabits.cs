namespace Envprobe.Heuristics;

/// <summary>How the programs that read some well-known lists split them, and what they do while one is unset.</summary>
internal static class ListHabits
{
    /// <summary>Setting one of these hides folders that were chosen when the program was built.</summary>
    private static readonly string[] WithUnknownDefault =
    [
        "SSL_CERT_DIR", "PKG_CONFIG_LIBDIR", "LOCPATH", "CONFIG_SITE", "GEM_PATH", "R_LIBS_USER", "R_LIBS_SITE", "AWKLIBPATH",
        "XCURSOR_PATH", "HDF5_PLUGIN_PATH", "GST_PLUGIN_SYSTEM_PATH", "GST_PLUGIN_SYSTEM_PATH_1_0", "VK_LAYER_PATH",
        "VK_IMPLICIT_LAYER_PATH", "VK_DRIVER_FILES", "VK_ICD_FILENAMES", "GAZEBO_MODEL_PATH", "GAZEBO_PLUGIN_PATH",
        "GAZEBO_RESOURCE_PATH", "DYLD_FALLBACK_LIBRARY_PATH", "DYLD_FALLBACK_FRAMEWORK_PATH", "GIT_ALLOW_PROTOCOL",
    ];

    public static VariableTraits? TraitsOf(string name) =>
        name switch
        {
            "LD_LIBRARY_PATH" => new() { ExtraSeparators = ";" },
            "LD_PRELOAD" => new() { ExtraSeparators = " ", KeepsBareNames = true },
            "CDPATH" or "GUILE_LOAD_PATH" or "GUILE_LOAD_COMPILED_PATH" => new() { KeepsDots = true },

            "XDG_DATA_DIRS" => Replaces("/usr/local/share:/usr/share"),
            "XDG_CONFIG_DIRS" => Replaces("/etc/xdg"),
            "KUBECONFIG" => Replaces("~/.kube/config"),
            "GOPATH" => Replaces("~/go"),
            "CLASSPATH" => Replaces("."),
            "CGO_CFLAGS" or "CGO_CXXFLAGS" or "CGO_FFLAGS" or "CGO_LDFLAGS" => Replaces("-O2 -g"),
            "ANSIBLE_ROLES_PATH" => Replaces("~/.ansible/roles:/usr/share/ansible/roles:/etc/ansible/roles"),
            "ANSIBLE_COLLECTIONS_PATH" or "ANSIBLE_COLLECTIONS_PATHS" => AnsibleFolder("collections"),
            "ANSIBLE_LIBRARY" => AnsibleFolder("plugins/modules"),
            "ANSIBLE_MODULE_UTILS" => AnsibleFolder("plugins/module_utils"),
            "ANSIBLE_ACTION_PLUGINS" => AnsibleFolder("plugins/action"),
            "ANSIBLE_CALLBACK_PLUGINS" => AnsibleFolder("plugins/callback"),
            "ANSIBLE_FILTER_PLUGINS" => AnsibleFolder("plugins/filter"),
            "ANSIBLE_LOOKUP_PLUGINS" => AnsibleFolder("plugins/lookup"),

            "MANPATH" or "INFOPATH" or "TERMINFO_DIRS" or "JULIA_LOAD_PATH" => new() { EmptyEntryMeansDefault = true },
            "TEXINPUTS" or "BIBINPUTS" or "BSTINPUTS" or "LUAINPUTS" => new() { EmptyEntryMeansDefault = true },
            // After another entry, an empty one stands for the system's depots alone.
            "JULIA_DEPOT_PATH" => new() { EmptyEntryMeansDefault = true, DefaultValue = "~/.julia:" },

            "AWKPATH" => new() { KeepsDots = true, HasUnknownDefault = true },
            _ when Array.IndexOf(WithUnknownDefault, name) >= 0 => new() { HasUnknownDefault = true },
            _ => null,
        };

    private static VariableTraits Replaces(string defaultValue) => new() { DefaultValue = defaultValue };

    private static VariableTraits AnsibleFolder(string folder) => Replaces($"~/.ansible/{folder}:/usr/share/ansible/{folder}");
}
