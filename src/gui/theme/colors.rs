//! The colours that a theme sets, with their keys in theme files and their values in the dark theme.

macro_rules! colors {
    ($($name:ident: $key:literal = $dark:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Color {
            $($name,)*
        }

        /// Each colour, its key, and its dark value as 0xRRGGBBAA.
        pub const COLORS: &[(Color, &str, u32)] = &[$((Color::$name, $key, $dark),)*];
    };
}

// The keys are those of I3T 2.1 wherever it has the colour, so that its theme files apply.
colors! {
    Text: "glob_Text" = 0xF2F2F2FF,
    DisabledText: "glob_Disabled Text" = 0x909094FF,
    WarningText: "glob_Warning Text" = 0xF2C14EFF,
    WindowBackground: "glob_Window Background" = 0x222224FF,
    PopupBackground: "glob_Popup Background" = 0x1A1A1CFA,
    MenuBar: "glob_Menu Bar Background" = 0x222224FF,
    Border: "glob_Border" = 0x4C4C50FF,
    Title: "glob_Window Title Background" = 0x38383BFF,
    TitleActive: "glob_Window Title Background Active" = 0x434347FF,
    Tab: "glob_Dock Tab" = 0x38383BFF,
    TabActive: "glob_Dock Tab Active" = 0x222224FF,
    TabHovered: "glob_Dock Tab Hovered" = 0x55555AFF,
    Frame: "glob_Frame Background" = 0x294A7A8A,
    FrameHovered: "glob_Frame Background Hovered" = 0x4296FA66,
    FrameActive: "glob_Frame Background Active" = 0x4296FAAB,
    Button: "glob_Button" = 0x4296FA66,
    ButtonHovered: "glob_Button Hovered" = 0x4296FACC,
    ButtonActive: "glob_Button Active" = 0x0F87FAFF,
    Header: "glob_Header" = 0x4296FA4F,
    HeaderHovered: "glob_Header Hovered" = 0x4296FA99,
    Accent: "glob_Checkmark Color" = 0x5AA7FFFF,
    DimButton: "glob_Button Dim" = 0x393939FF,
    DimButtonHovered: "glob_Button Dim Hovered" = 0x55585BFF,
    DimButtonToggled: "glob_Button Dim Toggled" = 0x6A6D70FF,
    ModalShade: "glob_Modal Window Dim Background" = 0x00000073,

    Canvas: "ngen_Node Editor Background" = 0x222224FF,
    GridLine: "ngen_Node Editor Grid Color" = 0x39393978,
    GridDot: "ngen_Node Editor Grid Dots Color" = 0xC8C8C830,
    TouchBox: "ngen_Selection rectangle touch" = 0x30E0501A,
    EncloseBox: "ngen_Selection rectangle full" = 0x4080FF26,
    NodeBody: "ngen_General Node Background" = 0x37373AF0,
    NodeHeader: "ngen_General Node Header" = 0x14611AFF,
    OperatorBody: "nops_Operator Background" = 0x37373AF0,
    OperatorHeader: "nops_Operator Header" = 0x01667DFF,
    TransformBody: "ntrs_Transform Background" = 0x37373AF0,
    TransformHeader: "ntrs_Transform Header" = 0x8A2619FF,
    NodeText: "ngen_General Node Foreground" = 0xFFFFFFFF,
    NodeTitle: "ngen_General Node Header Foreground" = 0xFFFFFFFF,
    NodeBorder: "ngen_Node Border" = 0x00000066,
    SelectedBorder: "ngen_Selected Node Border" = 0xF2B824E6,
    HoverBorder: "ngen_Hover Border Color" = 0x00F6FF40,
    DropZone: "ngen_Node Drop Zone Background" = 0x14141680,
    DetailButton: "ngen_LOD Button Color" = 0x0000001F,
    DetailButtonHovered: "ngen_LOD Button Hover Color" = 0xFFFFFF2E,
    InvalidIcon: "ntrs_Nodes Transformation ValidIcon bgInner" = 0xFF3028FF,
    RefusalText: "npop_Connection is not possible (text)" = 0xFF6B66FF,

    Cell: "nflo_Float Background" = 0x2A528CB3,
    CellHovered: "nflo_Float Background Hovered" = 0x4296FA80,
    CellActive: "nflo_Float Background Active" = 0x4296FABF,
    CoupledCell: "nflo_Synergies FloatBg" = 0x085410FF,
    CoupledCellHovered: "nflo_Synergies FloatBgHovered" = 0x0F8018FF,
    CoupledCellActive: "nflo_Synergies FloatBgActive" = 0x0A9C18FF,

    FloatPin: "npin_Float Pin" = 0x26BF26FF,
    Vec3Pin: "npin_Vector 3 Pin" = 0x5877E8FF,
    Vec4Pin: "npin_Vector 4 Pin" = 0xB07F1EFF,
    QuatPin: "npin_Quaternion Pin" = 0xD0D22AFF,
    MatrixPin: "npin_Matrix Pin" = 0xDB3A2CFF,
    MultiplicationPin: "npin_MatrixMul Pin" = 0x44C99CFF,
    ScreenPin: "npin_Screen Pin" = 0x1A90FFFF,
    PulsePin: "npin_Pulse Pin" = 0xC040E0FF,
    PinSocket: "npin_Pin Socket Background" = 0x161618FF,

    ScreenBackground: "nscr_Nodes_Screen_background" = 0x111112FF,
    ScreenNotice: "nscr_Nodes_Screen_noInput_text" = 0x9A9A9EFF,
    CycleButton: "ncyc_Button" = 0x5C5C62FF,
    CycleButtonHovered: "ncyc_ButtonHovered" = 0x7A7A82FF,
    CycleSymbol: "ncyc_ButtonForeground" = 0xF2F2F2FF,
    CycleModes: "ncyc_RadioButtonBackground" = 0x212123FF,
    CycleModeText: "ncyc_RadioButtonText" = 0xB4B4B8FF,
    CycleModeChosen: "ncyc_RadioButtonSelected" = 0x91C6C9DB,
    CycleModeChosenText: "ncyc_RadioButtonSelectedText" = 0x101012FF,

    ViewBackground: "sgen_Scene View Background" = 0x232323FF,
    ViewGrid: "sgen_Scene View Grid Color" = 0x737D8757,
    ViewGridX: "sgen_Scene View Grid X" = 0xFF2121EB,
    ViewGridY: "sgen_Scene View Grid Y" = 0x83E01466,
    ViewGridZ: "sgen_Scene View Grid Z" = 0x0F72FFE0,
    LocalGrid: "sgen_Scene View Grid Local Color" = 0xCCBF4D5A,
    LocalGridX: "sgen_Scene View Grid Local X" = 0xFF00FCE4,
    LocalGridY: "sgen_Scene View Grid Local Y" = 0x00FF6CBB,
    LocalGridZ: "sgen_Scene View Grid Local Z" = 0x00F0FFE8,

    TrackingActive: "ntrs_Nodes Tracking Color Active" = 0xA50CDDD7,
    TrackingInactive: "ntrs_Nodes Tracking Color Inactive" = 0x752AA4A4,
    TrackingCursor: "ntrs_Nodes Tracking Cursor" = 0xC7BF12FF,
    TrackingCursorActive: "ntrs_Nodes Tracking Cursor Active" = 0xF0E830FF,
    TrackingApplied: "ntrs_Nodes Tracking Overlay Active" = 0x4D4D1A32,
    TrackingPending: "ntrs_Nodes Tracking Overlay Inactive" = 0x292929A8,
    TrackingProgress: "ntrs_Tracking Slider Progress Background" = 0xB3B300FF,
    TrackingTick: "ntrs_Tracking Slider Tick" = 0xB3B3B3FF,
    ModelSteps: "ntrs_Tracking Model Steps" = 0x2850FFFF,
    ViewSteps: "ntrs_Tracking View Steps" = 0x14D228FF,
    ProjectionSteps: "ntrs_Tracking Projection Steps" = 0xF01E1EFF,
    ViewportSteps: "ntrs_Tracking Viewport Steps" = 0xFFF000FF,
}
